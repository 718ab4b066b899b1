import type { AccessServices } from '../access/access-services.ts'
import type { RecallServices } from './recall-services.ts'

export async function startRecall(
  below: AccessServices & Pick<RecallServices, 'chat'>,
): Promise<RecallServices> {
  return below
}
