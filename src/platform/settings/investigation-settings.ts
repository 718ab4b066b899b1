import { toggle } from './setting.ts'

export const investigationSettings = {
  modelExtraction: toggle('CASEMIND_MODEL_EXTRACTION', 'on'),
}
