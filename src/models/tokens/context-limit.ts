/** Context windows in tokens. The first row that matches wins, so the specific names come first. */
const CONTEXT_LIMITS: [family: RegExp, tokens: number][] = [
  [/^gpt-5.*-chat/, 128_000],
  [/^gpt-5/, 400_000],
  [/^gpt-4\.1/, 1_047_576],
  [/^(gpt-4o|chatgpt-4o|gpt-4-turbo|gpt-4\.5|o1-mini|o1-preview)/, 128_000],
  [/^gpt-4-32k/, 32_768],
  [/^gpt-4(-|$)/, 8192],
  [/^gpt-3\.?5/, 16_385],
  [/^gpt-oss/, 131_072],
  [/^o[134](-|$)/, 200_000],
  [/^claude-/, 200_000],
  [/^gemini-/, 1_048_576],
  [/llama-?3\.[123]/, 131_072],
  [/llama-?3/, 8192],
  [/^(mistral|mixtral|qwen)/, 32_768],
]

/** The size of a model's context window, or undefined for a model that is not known. */
export function contextLimit(model: string): number | undefined {
  const name = model.slice(model.lastIndexOf('/') + 1).toLowerCase()
  return CONTEXT_LIMITS.find(([family]) => family.test(name))?.[1]
}
