/** The first characters, without half of a surrogate pair at the end. */
export const clip = (text: string, length: number) => text.slice(0, length).replace(/[\ud800-\udbff]$/, '')
