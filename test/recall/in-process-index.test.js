import { describe } from 'node:test'
import { indexSuite } from './index-suite.js'

describe('the in-process index', () => indexSuite(() => ({ WEAVIATE_URL: '' })))
