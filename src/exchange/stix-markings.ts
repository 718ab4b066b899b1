import type { Tlp } from '../generated/prisma/enums.ts'

/**
 * The ids that OASIS published for each level. The first is written: TLP 1's where there is one, since
 * STIX 2.1 itself defines those and every consumer knows them.
 */
export const TLP_MARKING_IDS: Record<Tlp, [written: string, ...alsoRead: string[]]> = {
  CLEAR: ['613f2e26-407d-48c7-9eca-b8e91df99dc9', '94868c89-83c2-464b-929b-a1a8aa3c8487'],
  GREEN: ['34098fce-860f-48ae-8e50-ebd3cc5e41da', 'bab4a63c-aed9-4cf5-a766-dfca5abac2bb'],
  AMBER: ['f88d31f6-486f-44da-b317-01333bde0b82', '55d920b0-5e8b-4f79-9ee9-91f868d9b421'],
  // The second is OpenCTI's, from before OASIS had one.
  AMBER_STRICT: ['939a9414-2ddd-4d32-a0cd-375ea402b003', '826578e1-40ad-459f-bc73-ede076f81f37'],
  RED: ['5e57c739-391a-4eb3-b6be-7d15ca92d5ed', 'e828b379-4e03-4974-9ac4-e53a884c97c1'],
}
