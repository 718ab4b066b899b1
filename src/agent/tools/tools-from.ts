import { StartupError } from '../../platform/config.ts'
import { defineTool, type Tool, type ToolDefinition } from './tool.ts'

type MethodName<Subject> = {
  [Key in keyof Subject & string]: Subject[Key] extends (...args: never[]) => unknown ? Key : never
}[keyof Subject & string]

interface ObjectDescription<Subject> {
  /** Goes before each method's name, with an underscore. */
  prefix?: string
  methods: { [Method in MethodName<Subject>]?: Omit<ToolDefinition<unknown>, 'name' | 'run'> }
  /** Methods that are not to become tools, described or not. */
  except?: MethodName<Subject>[]
}

function methodsOf(subject: object | null): string[] {
  if (!subject || subject === Object.prototype) return []
  const own = Object.entries(Object.getOwnPropertyDescriptors(subject))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name]) => name)
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(subject))])]
}

/**
 * A tool for each method of an object, called as `method(input, context)`. Every method must be
 * described or left out by name, so that one added later never reaches a model by accident.
 */
export function toolsFrom<Subject extends object>(
  subject: Subject,
  description: ObjectDescription<Subject>,
): Tool[] {
  const { prefix, methods, except = [] } = description
  const names = methodsOf(subject)
  const missing = [...Object.keys(methods), ...except].find((name) => !names.includes(name))
  if (missing) throw new StartupError(`The object has no method ${missing}.`)

  return names
    .filter((name) => !except.some((left) => left === name))
    .map((name) => {
      const terms: Omit<ToolDefinition<unknown>, 'name' | 'run'> | undefined = Reflect.get(methods, name)
      const method: unknown = Reflect.get(subject, name)
      if (!terms || typeof method !== 'function')
        throw new StartupError(`Describe the method ${name} under \`methods\`, or name it under \`except\`.`)
      return defineTool({ ...terms, name: prefix ? `${prefix}_${name}` : name, run: method.bind(subject) })
    })
}
