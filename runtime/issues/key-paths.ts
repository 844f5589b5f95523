// A predicate reports a path in the parsed value, which has declared keys. An issue's path has the serialized names.

/** One type: its properties, and the types of its other children. A type is an index in the table. */
export type KeyPathEntry = readonly [
  properties: readonly (readonly [key: string, serializedName: string, ...types: number[]])[],
  otherTypes: readonly number[],
];

/** The types that have renamed keys at some depth. The first is that of the predicate's argument. */
export type KeyPathTable = readonly KeyPathEntry[];

export type PathMapper = (path: readonly PropertyKey[]) => PropertyKey[];

/** Returns a function that replaces each declared key in a path with its serialized name. */
export function createPathMapper(table: KeyPathTable): PathMapper {
  return (path) => {
    let types = [0];
    return path.map((segment) => {
      const entries = types.map((type) => table[type] as KeyPathEntry);
      const matching = entries.flatMap(([properties]) => properties.filter(([key]) => key === segment));
      const childTypes = matching[0] ? matching.flatMap(([, , ...type]) => type) : entries.flatMap((entry) => entry[1]);
      types = [...new Set(childTypes)];
      return matching[0]?.[1] ?? segment;
    });
  };
}
