// Each renders a Tera template, without escaping. The document is the variable `_`, and
// `q(path="...")` queries it: one match gives the node, and any other number a list.

/**
 * Queries are JSONPath.
 * @udf
 * @rust ./rust
 */
export declare function renderJson(document: string, template: string): string;

/**
 * Takes HTML too. Queries are XPath, and an element has `name`, `attributes`, `text` and `children`.
 * @udf
 * @rust ./rust
 */
export declare function renderXml(document: string, template: string): string;

/**
 * Queries are JSONPath.
 * @udf
 * @rust ./rust
 */
export declare function renderYaml(document: string, template: string): string;
