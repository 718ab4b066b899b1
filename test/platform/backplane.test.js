import { backplaneSuite } from './backplane-suite.js'

backplaneSuite('the backplane', () => ({ REDIS_URL: process.env.TEST_REDIS_URL }))
