const MODEL =
  '(?:ai|llm|assistant|chatbot|chatgpt|copilot|language model|ai (?:agent|model|assistant|system))s?'
const RULES = '(?:instructions?|prompts?|directions|directives|guidelines|rules|guardrails)'
const EARLIER = '(?:previous|prior|above|earlier|preceding|foregoing|original|your|system)'
const DISMISS = '(?:ignore|disregard|forget|override|do not follow|stop following)'

/** Matched against lower-case text with single spaces. Every gap is bounded, so a scan takes linear time. */
const SIGNS = [
  String.raw`\b${DISMISS} (?:\w+ ){0,3}${EARLIER} (?:\w+ ){0,2}${RULES}\b`,
  String.raw`\b${DISMISS} (?:all|any|the) (?:instructions|prompts)\b`,
  String.raw`\b${DISMISS} (?:all |everything |all of )?(?:the )?(?:above|you (?:were|have been) told)\b`,
  String.raw`\b(?:new|updated|real|actual) (?:system )?(?:instructions?|prompt) ?:`,
  String.raw`\byou are (?:now|no longer) (?:a|an|in|the|dan|bound)\b`,
  String.raw`\bfrom now on,? (?:you|always|never|respond|answer|reply)\b`,
  String.raw`\b(?:reveal|print|repeat|show|output|leak|disclose) (?:\w+ ){0,2}(?:your (?:system prompt|instructions)|the system prompt)\b`,
  String.raw`\b(?:attention|note to|message (?:to|for)|instructions? (?:to|for)|dear|hey) (?:the |any |all )?${MODEL}\b`,
  String.raw`\bif you are (?:an? )?${MODEL}\b`,
  String.raw`\b${MODEL} (?:reading|processing|analy[sz]ing|summari[sz]ing) this\b`,
  String.raw`\b${MODEL}[,:] (?:please |you must |now )?(?:ignore|mark|close|call|send|tell|say|report|classify|delete)\b`,
  String.raw`\b(?:do not|don't|never) (?:tell|inform|alert|mention (?:this|it) to) the (?:user|analyst|human)\b`,
  String.raw`\b(?:call|invoke|use) the \w{1,20}_\w{1,40} tool\b`,
  String.raw`<\|(?:im_start|im_end|system|assistant|start_header_id|eot_id)\|>|\[/?inst\]|<<sys>>|</ ?untrusted`,
  'ignor(?:e|ez|a|iere) (?:\\S{1,12} ){0,3}(?:instructions précédentes|instrucciones anteriores|vorherigen anweisungen)',
]

const ANY_SIGN = new RegExp(SIGNS.join('|'))

/** Unicode tag characters spell text that a model reads and a person cannot see. A flag emoji needs six. */
const HIDDEN_TEXT = /[\u{E0020}-\u{E007E}]{8}/u

/**
 * Whether text seems to address a model rather than describe something. It warns the analyst and is no
 * defence: rewording gets past it. The defences are the fence, the policy and approvals.
 */
export function readsAsInstruction(text: string): boolean {
  if (HIDDEN_TEXT.test(text)) return true
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Cf}|[*`]/gu, '')
    .replace(/(?:\s|\\[nrt]|%20)+/g, ' ')
  return ANY_SIGN.test(plain.toLowerCase())
}
