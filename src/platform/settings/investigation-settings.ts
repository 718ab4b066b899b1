export const investigationSettings = {}
