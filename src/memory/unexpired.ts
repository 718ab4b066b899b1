/** An expired record is absent at once, however long the expiry job takes to remove it. */
export const unexpired = () => ({ OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] })
