import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql'

/** Whether the query names one of these fields anywhere below the one being resolved. */
export function selects({ fieldNodes, fragments }: GraphQLResolveInfo, ...names: string[]): boolean {
  const within = (set: SelectionSetNode | undefined): boolean =>
    set?.selections.some((selection) =>
      selection.kind === Kind.FRAGMENT_SPREAD
        ? within(fragments[selection.name.value]?.selectionSet)
        : (selection.kind === Kind.FIELD && names.includes(selection.name.value)) ||
          within(selection.selectionSet),
    ) ?? false
  return fieldNodes.some((field) => within(field.selectionSet))
}
