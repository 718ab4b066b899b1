import type { ActorWrite } from '../../access/actor.ts'
import { storeMessages } from '../../conversations/store-messages.ts'
import type { Message, Session } from '../../generated/prisma/client.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import type { AgentServices } from '../agent-services.ts'

/** A question in its session. The run keeps both rows, and so reads neither again before it answers. */
export interface Asked {
  session: Session
  question: Message
}

export async function storeQuestion(
  services: AgentServices,
  write: ActorWrite,
  session: Session,
  { content, tlp }: { content: string; tlp: Tlp },
): Promise<Asked> {
  const [question] = await storeMessages(services, write, session, [{ role: 'USER', content, tlp }])
  if (!question) throw new Error('The question was not stored')
  return { session, question }
}
