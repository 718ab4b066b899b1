export const memorySettings = {}
