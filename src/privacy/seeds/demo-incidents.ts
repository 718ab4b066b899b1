// Two made-up incidents, shared by the demo seed set and `casemind demo`. Every address is reserved for documentation.

export const PHISHING = {
  title: 'VPN account takeover after an invoice phishing mail',
  summary:
    'A finance account signed in to the VPN from an unknown address minutes after a phishing mail, then reached the finance file share.',
  tags: ['phishing', 'vpn', 'finance'],
  alert: {
    '@timestamp': '2026-03-03T09:14:07Z',
    event: { kind: 'alert', category: ['authentication'], outcome: 'success', severity: 73 },
    rule: { name: 'VPN sign-in from a new country' },
    message: 'VPN sign-in for ap-clerk-02 from 203.0.113.77, a country not seen for this account',
    source: { ip: '203.0.113.77' },
    user: { name: 'ap-clerk-02' },
    host: { name: 'vpn-gw-01' },
  },
  evidence: {
    mail: {
      type: 'EMAIL',
      source: 'Mail gateway',
      content:
        'Mail from billing@invoices.example.net to the accounts payable team, "Overdue invoice 4471". It links to https://sso.invoices.example.net/login, a copy of our sign-in page that collects the password.',
    },
    vpn: {
      type: 'LOG',
      source: 'VPN gateway log',
      content:
        'The attacker got in to the VPN as ap-clerk-02 from 203.0.113.77 at 09:14 UTC, with the right password, after six MFA prompts in four minutes.',
    },
    endpoint: {
      type: 'REPORT',
      source: 'Endpoint scan',
      content:
        "A full scan of the account holder's laptop found no malware, and no new process since 1 March.",
    },
    interview: {
      type: 'NOTE',
      source: 'HR interview',
      tlp: 'RED',
      content:
        'The account holder admitted letting the attacker in to the VPN by approving the sixth MFA prompt, and is under disciplinary review.',
    },
  },
  /** Words that only the RED evidence holds. */
  redDetail: 'disciplinary review',
  question: 'How did the attacker get in to the VPN?',
} as const

export const SCANNER = {
  title: 'SSH brute force alert on the bastion host',
  summary: 'Hundreds of failed SSH sign-ins reached bastion-01 from 198.51.100.23 just after 02:00 UTC.',
  tags: ['ssh', 'brute-force'],
  evidence: {
    source: 'Change calendar',
    content:
      '198.51.100.23 is our own vulnerability scanner. It tries default SSH passwords every Tuesday at 02:00 UTC.',
  },
  resolution:
    'The failed SSH sign-ins came from our own vulnerability scanner at 198.51.100.23, in its weekly window.',
  question: 'We have an SSH brute force alert from 198.51.100.23. Have we seen this before?',
} as const
