import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Author } from '../../journal/entry.ts'
import { conflict } from '../../platform/errors.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { verifyBackup } from './restore-backup.ts'
import { recordVerifiedBackup } from './verified-backups.ts'

async function newestArchive(folder: string) {
  const names = await readdir(folder).catch(() => {
    throw conflict('CASEMIND_BACKUP_DIR names no folder that can be read.')
  })
  const files = names.filter((name) => name.endsWith('.gz')).map((name) => join(folder, name))
  const dated = await Promise.all(files.map(async (file) => ({ file, time: (await stat(file)).mtimeMs })))
  return dated.sort((a, b) => b.time - a.time)[0]?.file
}

/** Verifies the newest archive in CASEMIND_BACKUP_DIR. */
export async function checkBackups(services: PrivacyServices, author: Author) {
  const { config, log, lifecycle } = services
  if (!config.backupDir) throw conflict('Set CASEMIND_BACKUP_DIR to the folder that holds the archives.')
  const file = await newestArchive(config.backupDir)
  if (!file) throw conflict('CASEMIND_BACKUP_DIR holds no .gz archive. Write one with `casemind backup`.')
  const report = await verifyBackup({ config, log, signal: lifecycle.signal }, file)
  if (report.problems.length) throw conflict(report.problems.join(' '))
  await recordVerifiedBackup(services, author, report)
  return { 'verified rows': report.rows }
}
