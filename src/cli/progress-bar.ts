const WIDTH = 30

/** Draws on standard error, and only on a terminal, so that piped output stays clean. */
export function progressBar() {
  const draw = (line: string) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line}`)
  return {
    update(label: string, done: number, total: number) {
      const filled = total ? Math.min(WIDTH, Math.round((WIDTH * done) / total)) : 0
      draw(`${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${done}/${total} ${label}`)
    },
    clear: () => void draw(''),
  }
}
