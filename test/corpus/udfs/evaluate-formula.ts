type Node =
  | { type: "number"; value: number }
  | { type: "name"; name: string }
  | { type: "binary"; operator: string; left: Node; right: Node };

const OPERATORS: Record<string, { power: number; apply(a: number, b: number): number }> = {
  "+": { power: 1, apply: (a, b) => a + b },
  "-": { power: 1, apply: (a, b) => a - b },
  "*": { power: 2, apply: (a, b) => a * b },
  "/": { power: 2, apply: (a, b) => a / b },
};

class Parser {
  #tokens: string[];

  constructor(formula: string) {
    this.#tokens = formula.match(/\d+\.?\d*|\w+|\S/g) || [];
  }

  expression(minimum = 1): Node {
    let left = this.operand();
    while (OPERATORS[this.#tokens[0]]?.power >= minimum) {
      const operator = this.#tokens.shift()!;
      const right = this.expression(OPERATORS[operator].power + 1);
      left = { type: "binary", operator, left, right };
    }
    return left;
  }

  private operand(): Node {
    const token = this.#tokens.shift();
    if (token === undefined) throw new SyntaxError("Unexpected end of formula");
    if (token === "(") {
      const inner = this.expression();
      this.#tokens.shift();
      return inner;
    }
    return isNaN(+token) ? { type: "name", name: token } : { type: "number", value: +token };
  }
}

/** @udf */
export function evaluateFormula(formula: string, variables: Map<string, number>): number {
  const visit = (node: Node): number => {
    switch (node.type) {
      case "number":
        return node.value;
      case "name":
        return variables.get(node.name) ?? NaN;
      case "binary":
        return OPERATORS[node.operator].apply(visit(node.left), visit(node.right));
    }
  };
  return visit(new Parser(formula).expression());
}
