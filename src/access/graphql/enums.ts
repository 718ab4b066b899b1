import type { Origin, Permission, Role, Tlp } from '../../generated/prisma/enums.ts'
import { enumType } from '../../graphql/enum-type.ts'

export const RoleType = enumType<Role>('Role', "A user's job, which decides their permissions.", {
  VIEWER: "For dashboards: sees the shape of their teams' cases, without the guarded text.",
  ANALYST: "Reads their teams' cases and the organisation's knowledge.",
  SENIOR_ANALYST: 'Also opens cases, writes to them and adds knowledge.',
  LEAD: 'Also manages the team of any case they are on, and reviews proposed knowledge.',
  SOC_MANAGER: 'Also reads every case, and the audit log.',
  PRIVACY_OFFICER: 'Exports and erases personal data and reads the audit log, but reads no case.',
  ADMIN: 'Every permission, including managing users and keys.',
})

export const PermissionType = enumType<Permission>('Permission', 'One thing that a role or a key may do.', {
  READ_OWN: "Read one's own sessions and memories.",
  WRITE_OWN: "Write one's own sessions, memories and keys.",
  READ_TEAM: "Read the cases that one is on, and the organisation's knowledge.",
  READ_SENSITIVE: 'Read guarded fields, unless the tenant has set other roles for them.',
  WRITE_TEAM: "Open cases, write to those that one is on, and add to the organisation's knowledge.",
  READ_ALL: "Read every case within one's clearance.",
  DELETE_ANY: 'Delete any case or shared record.',
  REVIEW_KNOWLEDGE: 'Approve or reject proposed knowledge.',
  READ_AUDIT_LOG: 'Read and verify the audit log.',
  MANAGE_PRIVACY: "Export, rectify and erase any user's personal data.",
  MANAGE_TENANT: "Manage users, keys and the tenant's policies.",
})

export const TlpType = enumType<Tlp>(
  'Tlp',
  "A Traffic Light Protocol marking. A record above a user's clearance does not exist for them.",
  {
    CLEAR: 'May be shared with anyone.',
    GREEN: 'May be shared within the community.',
    AMBER: 'For the organisation and its clients, as needed. The default.',
    AMBER_STRICT: 'For the organisation alone.',
    RED: 'For named people alone. Never leaves its case.',
  },
)

export const OriginType = enumType<Origin>('Origin', 'What made a record.', {
  PERSON: 'A person, through the API.',
  ASSISTANT: 'The assistant, acting for the author.',
  IMPORT: 'A file that the author imported.',
})
