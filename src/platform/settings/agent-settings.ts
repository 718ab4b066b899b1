import { text, url } from './setting.ts'

export const agentSettings = {
  openaiApiKey: text('OPENAI_API_KEY'),
  openaiBaseUrl: url('OPENAI_BASE_URL', 'http', 'https'),
  chatModel: text('CASEMIND_CHAT_MODEL'),
}
