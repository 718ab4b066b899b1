import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { excerpt } from '#src/memory/lessons/excerpt.js'
import { noticeTraits } from '#src/memory/personal/notice-traits.js'
import { scoreImportance } from '#src/memory/personal/score-importance.js'

const SEED = { seed: 4 }

describe('scoring importance', () => {
  it('ranks requests above conclusions, conclusions above talk, and talk above questions', () => {
    const scores = [
      'Please remember that 192.0.2.9 is our scanner.',
      "Don't forget the audit starts in May.",
      'We ruled out a stolen token.',
      'The script called 192.0.2.9 twice.',
      'I remember that summer very well.',
      'Do you remember what it was?',
    ].map(scoreImportance)
    assert.ok(
      scores.every((score, at) => at === 0 || score < scores[at - 1]),
      scores.join(),
    )
  })

  it('gives any text a score from 0 to 1', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (text) => scoreImportance(text) >= 0 && scoreImportance(text) <= 1,
      ),
      SEED,
    )
  })
})

describe('noticing traits', () => {
  const cases = {
    'I prefer short answers in bullet points.': ['answer format=bullet points', 'answer length=short'],
    'I prefer tables over bullet points': ['answer format=tables'],
    'Keep your answers brief.': ['answer length=short'],
    'Always reply in French. My time zone is Europe/Paris.': ['language=French', 'time zone=Europe/Paris'],
    'From now on give me queries in KQL, not SPL, and timestamps in UTC.': ['query language=KQL'],
    'Going forward, show timestamps in UTC+2.': ['time zone=UTC+2'],
    'Please call me Sam.': ['name=Sam'],
    "I'm an expert in memory forensics but I am not familiar with AWS IAM.": [
      'memory forensics=EXPERT',
      'AWS IAM=NOVICE',
    ],
    'I have experience with Active Directory, mostly.': ['Active Directory=COMPETENT'],
    'Show this one as a table.': [],
    "I don't prefer bullet points.": [],
    'Do I always get bullet points?': [],
    'Call me Monday.': [],
    "I'm new to this.": [],
    '> Always reply in French': [],
    'The attacker always used SQL injection.': [],
    'The logs always have timestamps in UTC.': [],
  }
  for (const [message, expected] of Object.entries(cases)) {
    it(`reads "${message}"`, () => {
      assert.deepEqual(
        noticeTraits(message).map(({ key, content }) => `${key}=${content}`),
        expected,
      )
    })
  }
})

describe('an excerpt', () => {
  it('holds only whole words of its text, within its length', () => {
    const words = fc.array(fc.stringMatching(/^[a-z0-9.:/]{1,40}$/))
    fc.assert(
      fc.property(words, fc.integer({ min: 1, max: 200 }), (given, length) => {
        const cut = excerpt(given.join('\n '), length)
        const kept = cut.split(' ').filter((word) => word && word !== '…')
        assert.deepEqual(kept, given.slice(0, kept.length))
        assert.equal(cut.endsWith('…'), kept.length < given.length)
        assert.ok(cut.length <= length + 2)
      }),
      SEED,
    )
  })

  it('of an alert in JSON is its phrases, the telling ones first', () => {
    const alert = {
      id: 'a1',
      os: 'Windows 11',
      rule: 'Odd "child" process',
      command: 'cmd /c C:\\Temp\\run.bat\nexit',
    }
    assert.equal(
      excerpt(JSON.stringify(alert), 100),
      'Odd "child" process; cmd /c C:\\Temp\\run.bat exit; Windows 11',
    )
  })
})
