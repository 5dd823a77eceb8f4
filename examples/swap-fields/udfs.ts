/** The user-defined type `full_name` in CQL, and a RECORD in SingleStore. */
export interface FullName {
  firstName: string;
  lastName: string;
}

/**
 * Swaps the two fields of a user-defined type.
 * @udf
 */
export function swapFields(name: FullName): FullName {
  return { firstName: name.lastName, lastName: name.firstName };
}
