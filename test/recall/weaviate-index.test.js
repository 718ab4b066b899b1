import { describe } from 'node:test'
import { indexSuite } from './index-suite.js'
import { settings, skip } from './real-weaviate.js'

describe('the Weaviate index', { skip }, () => indexSuite(settings))
