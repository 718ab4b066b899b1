import type { AuditOperation, Disposition, ExportFormat, Severity, Tlp } from 'casemind/client'

export const MARKINGS: Tlp[] = ['CLEAR', 'GREEN', 'AMBER', 'AMBER_STRICT', 'RED']
export const SEVERITIES: Severity[] = ['INFORMATIONAL', 'LOW', 'MEDIUM', 'HIGH', 'CRITICAL']
export const DISPOSITIONS: Disposition[] = ['TRUE_POSITIVE', 'FALSE_POSITIVE', 'BENIGN', 'INCONCLUSIVE']
export const EXPORT_FORMATS: ExportFormat[] = [
  'MARKDOWN',
  'STIX',
  'MISP',
  'ENTITIES_CSV',
  'TIMELINE_CSV',
  'JSON',
]
export const AUDIT_OPERATIONS: AuditOperation[] = ['READ', 'WRITE', 'DELETE', 'SEARCH', 'EXPORT']

export const markingsUpTo = (clearance: Tlp) => MARKINGS.slice(0, MARKINGS.indexOf(clearance) + 1)
