export const conversationSettings = {}
