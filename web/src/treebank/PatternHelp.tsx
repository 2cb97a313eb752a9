import { Menu, MenuItem } from "../ui/Menu";

const GIVE = "VP < (/^VB/ < give|gives|gave|given|giving";

const EXAMPLES = [
  {
    title: "Two ways to give",
    about: "Two noun phrases, against a noun phrase and a prepositional one",
    patterns: [`${GIVE} $. (NP $. NP))`, `${GIVE} $. (NP $. PP))`],
  },
  {
    title: "Where “with” attaches",
    about: "To a verb phrase, against to a noun phrase",
    patterns: ["PP < (IN < with) > VP", "PP < (IN < with) > NP"],
  },
  {
    title: "What parents know",
    about: "Pronouns as subjects, against pronouns as objects",
    patterns: ["NP <: PRP > S", "NP <: PRP > VP"],
  },
];

const NOTATION = [
  ["A < B   A > B", "A is the parent of B; is a child of B"],
  ["A << B   A >> B", "A is above B; is below B"],
  ["A <2 B   A <- B   A <: B", "B is A’s second child; last child; only child"],
  ["A $ B   A $. B   A $.. B", "A is B’s sister; just before B; anywhere before B"],
  ["A . B   A .. B", "A ends just before B begins; anywhere before"],
  ["A !< B", "A has no child B"],
  ["A < B < C   A < (B < C)", "A has both children; B has the child C"],
  ["NP|PP   /^VB/   __", "either name; a regular expression; any node"],
];

export function PatternHelp({ onTry }: { onTry(first: string, second: string): void }) {
  return (
    <Menu label="Patterns" icon="search">
      {EXAMPLES.map(({ title, about, patterns }) => (
        <MenuItem
          key={title}
          title={title}
          about={about}
          onClick={() => onTry(patterns[0], patterns[1])}
        />
      ))}
      <hr />
      <dl class="tb-notation">
        {NOTATION.map(([written, meaning]) => (
          <div key={written}>
            <dt>
              <code>{written}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Menu>
  );
}
