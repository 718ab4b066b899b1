export const governanceSettings = {}
