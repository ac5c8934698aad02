import { spelledBy } from '../spelling.js';
import { itemsOf, type Node, type Report } from './node.js';
import { textOf, type Variables } from './variables.js';

const FORMS = 'when: expected true or false, "A == B", "A != B", or a list of those that must all hold';

/** An operator, or a reference, in which none is looked for. */
const TOKENS = /\$\{[^}]*\}|==+|!=+|&&|\|\|/g;

/** Whether a `when` holds. One that cannot be decided is reported, and holds, so that what it guards is checked too. */
export function holds(when: Node | undefined, variables: Variables, report: Report): boolean {
  return itemsOf(when).every((condition) => {
    const result = decide(condition, variables);
    if (result === undefined) report(condition.at, FORMS);
    return result ?? true;
  });
}

/** The operator is found before anything is substituted, so a value cannot bring one of its own. */
function decide(condition: Node, variables: Variables): boolean | undefined {
  if (condition.kind !== 'value') return undefined;
  const text = textOf(condition);
  const [operator, ...more] = [...text.matchAll(TOKENS)].filter(([token]) => !token.startsWith('$'));
  const [sign, index] = [operator?.[0], operator?.index ?? 0];
  if (more.length > 0 || (sign !== undefined && sign !== '==' && sign !== '!=')) return undefined;
  const operands = (sign ? [text.slice(0, index), text.slice(index + 2)] : [text])
    .map((operand) => operand.trim().replace(/^(["'])(.*)\1$/s, '$2'))
    .map((operand) => variables.expand(operand, condition.at));
  if (operands.some(({ isUnresolved }) => isUnresolved)) return true;
  const [left, right] = operands.map((operand) => spelledBy(textOf(operand)));
  return sign ? (left === right) === (sign === '==') : TRUTHS.get(left);
}

const TRUTHS = new Map<unknown, boolean>([
  [true, true],
  [1, true],
  [false, false],
  [0, false],
  ['', false],
]);
