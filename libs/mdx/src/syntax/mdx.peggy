// Every operator and property becomes a call, so the evaluator knows three kinds of node: literal, name and call.
// No rule reads an expression twice, which keeps parsing linear.

{
  const place = () => ({ line: location().start.line, column: location().start.column });
  const call = (name, args, at = place()) => ({ kind: 'call', name, args, at });
  const chain = (head, tail) => tail.reduce((left, [name, right]) => call(name, [left, right], left.at), head);
  const literal = (type, text) => ({ kind: 'literal', type, text, at: place() });

  function extend(subject, step) {
    const isProperty = step.isBare && options.properties.has(step.text.toLowerCase());
    if (subject.kind === 'name' && !step.args && !isProperty) {
      subject.parts.push(step.text);
      return Object.assign(subject, { endsBare: step.isBare });
    }
    return call(`.${step.text}`, [subject, ...(step.args ?? [])], step.at);
  }
}

Statement = _ @(Drillthrough / Query) (";" _)?

WholeExpression = _ @Expression

Drillthrough
  = DRILLTHROUGH maxRows:(MAXROWS @Count)? firstRow:(FIRSTROWSET @Count)? query:Query
    columns:(RETURN @Expression|1.., Comma|)?
    { return { ...query, drillthrough: { maxRows: maxRows ?? undefined, firstRow: firstRow ?? 0, columns: columns ?? [] } }; }

Query
  = definitions:(WITH @Definition+)? select:Select (CELL? PROPERTIES Name|1.., Comma|)?
    { return { definitions: definitions ?? [], select }; }

Definition
  = MEMBER name:Name AS formula:Formula properties:(Comma @Property)*
    { return { kind: 'member', name, formula, properties }; }
  / SET name:Name AS formula:Formula { return { kind: 'set', name, formula }; }

// Older MDX puts a formula between apostrophes.
Formula = "'" _ @Expression "'" _ / Expression

Property = name:Word "=" _ value:Expression { return { name: name.toUpperCase(), value }; }

Select
  = SELECT axes:(("*" _ { return []; }) / Axis|.., Comma|) FROM from:(Open @Select Close / Name)
    slicer:(WHERE @Expression)?
    { return { axes, from, slicer: slicer ?? undefined }; }

Axis
  = nonEmpty:(NON EMPTY)? set:Expression (DIMENSION? PROPERTIES Postfix|1.., Comma|)? ON id:AxisId
    { return { id, nonEmpty: nonEmpty !== null, set }; }

AxisId "COLUMNS, ROWS or the number of an axis"
  = Count
  / "AXIS"i _ Open @Count Close
  / word:Word &{ return options.axes.includes(word.toUpperCase()); } { return options.axes.indexOf(word.toUpperCase()); }

Expression = head:Conjunction tail:((OR { return 'OR'; } / XOR { return 'XOR'; }) Conjunction)* { return chain(head, tail); }

Conjunction = head:Negation tail:((AND { return 'AND'; }) Negation)* { return chain(head, tail); }

Negation = NOT operand:Negation { return call('NOT', [operand]); } / Comparison

Comparison = head:Sum tail:(Comparator Sum)* { return chain(head, tail); }

Comparator "an operator" = @$("<=" / ">=" / "<>" / "=" / "<" / ">") _ / IS { return 'IS'; }

Sum = head:Product tail:(Adding Product)* { return chain(head, tail); }

Adding "an operator" = @[+-] _

Product = head:Range tail:(Multiplying Range)* { return chain(head, tail); }

Multiplying "an operator" = @[*/] _

Range = head:Signed tail:(Colon Signed)* { return chain(head, tail); }

Colon "an operator" = @":" _

Signed
  = sign:Sign operand:Signed { return call(sign, [literal('null', ''), operand]); }
  / Postfix

Sign "an expression" = @[+-] _

Postfix = head:Primary steps:("." _ @Step)* { return steps.reduce(extend, head); }

Step = part:Part args:Arguments? { return { ...part, args, at: place() }; }

Primary
  = Literal
  / OpenSet items:Expression|.., Comma| "}" _ { return call('{}', items); }
  / OpenTuple items:Expression|1.., Comma| Close { return call('()', items); }
  / Case
  / !Reserved part:Part args:Arguments? {
      return args ? call(part.text, args) : { kind: 'name', parts: [part.text], endsBare: part.isBare, at: place() };
    }

OpenSet "an expression" = "{" _
OpenTuple "an expression" = "(" _

// The arguments are the subject (TRUE if there is none), the ELSE value, and then each test with its value.
Case
  = CASE subject:Expression? branches:(WHEN @Expression THEN @Expression)+ otherwise:(ELSE @Expression)? END
    { return call(subject ? 'CASE x' : 'CASE', [subject ?? literal('boolean', 'true'), otherwise ?? literal('null', ''), ...branches.flat()]); }

Arguments = Open @Expression|.., Comma| Close

Literal "an expression"
  = text:$(([0-9]+ ("." [0-9]*)? / "." [0-9]+) ([eE] [+-]? [0-9]|1..2|)?) _ { return literal('number', text); }
  / '"' text:$([^"] / '""')* '"' _ { return literal('string', text.replaceAll('""', '"')); }
  / "'" text:$([^'] / "''")* "'" _ { return literal('string', text.replaceAll("''", "'")); }
  / text:("TRUE"i / "FALSE"i) Boundary { return literal('boolean', text.toLowerCase()); }
  / "NULL"i Boundary { return literal('null', ''); }

Name = parts:Part|1.., "." _| { return { kind: 'name', parts: parts.map(({ text }) => text), endsBare: false, at: place() }; }

Part "a name"
  = "&"? "[" text:$([^\]] / "]]")* "]" _ { return { text: text.replaceAll(']]', ']'), isBare: false }; }
  / text:Word { return { text, isBare: true }; }

Word "a name" = @$([A-Za-z_\u00c0-\uffff] Letter*) _
Letter = [A-Za-z0-9_\u00c0-\uffff]
Count "a whole number" = digits:$[0-9]|1..15| _ { return Number(digits); }

Reserved
  = SELECT / FROM / WHERE / ON / NON / AS / MEMBER / SET / CELL / DIMENSION / PROPERTIES / RETURN
  / CASE / WHEN / THEN / ELSE / END / AND / OR / XOR / NOT / IS

AND "an operator" = "AND"i Boundary
AS = "AS"i Boundary
CASE "an expression" = "CASE"i Boundary
CELL = "CELL"i Boundary
DIMENSION = "DIMENSION"i Boundary
DRILLTHROUGH = "DRILLTHROUGH"i Boundary
ELSE = "ELSE"i Boundary
EMPTY = "EMPTY"i Boundary
END = "END"i Boundary
FIRSTROWSET = "FIRSTROWSET"i Boundary
FROM = "FROM"i Boundary
IS = "IS"i Boundary
MAXROWS = "MAXROWS"i Boundary
MEMBER = "MEMBER"i Boundary
NON = "NON"i Boundary
NOT "an expression" = "NOT"i Boundary
ON = "ON"i Boundary
OR "an operator" = "OR"i Boundary
PROPERTIES = "PROPERTIES"i Boundary
RETURN = "RETURN"i Boundary
SELECT = "SELECT"i Boundary
SET = "SET"i Boundary
THEN = "THEN"i Boundary
WHEN = "WHEN"i Boundary
WHERE = "WHERE"i Boundary
WITH = "WITH"i Boundary
XOR "an operator" = "XOR"i Boundary

Open = "(" _
Close = ")" _
Comma = "," _
Boundary = !Letter _

_ "blank" = ([ \t\r\n\u00a0\ufeff] / ("--" / "//") [^\r\n]* / "/*" (!"*/" .)* ("*/" / !. { error('A comment has no end.'); }))*
