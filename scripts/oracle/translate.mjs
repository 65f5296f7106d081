// Turns a scene (docs/language.md) into JavaScript statements that p5.js can run.
// It trusts its input: reporting mistakes well is p5render's job.

/** @typedef {{ kind: string, text: string, line: number, startsLine: boolean }} Token */

const TOKEN = new RegExp([
  /(?<skip>[ \t\r]+|\/\/[^\n]*|#[^\n]*|\/\*[\s\S]*?\*\/)/,
  /(?<newline>\n)/,
  /(?<number>0x[\da-f]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?)/,
  /(?<name>[a-z_]\w*)/,
  /(?<string>'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)/,
  /(?<mark>\.\.=|\.\.|===|!==|[=!<>]=|&&|\|\||\*\*|[-+*\/%!<>=?:;,.(){}[\]])/,
].map(r => r.source).join('|'), 'iy');

const BINARY = new Map(Object.entries({
  '||': 1, '&&': 2, '==': 3, '!=': 3, '===': 3, '!==': 3, '<': 4, '<=': 4, '>': 4, '>=': 4,
  '+': 5, '-': 5, '*': 6, '/': 6, '%': 6, '**': 8,
}));
const UNARY = 7;
const LOADERS = new Set(['loadImage', 'loadModel', 'loadShader', 'loadFont', 'loadJSON']);
const VECTOR_CHANGERS = new Set('add sub mult div rem lerp normalize setMag limit rotate setHeading reflect'.split(' '));

/** @type {(source: string) => Token[]} */
function tokenize(source) {
  const tokens = [];
  let line = 1, startsLine = true;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < source.length;) {
    const match = TOKEN.exec(source);
    if (!match) throw new Error(`line ${line}: unreadable character`);
    const [kind, text] = Object.entries(match.groups).find(([, value]) => value !== undefined);
    if (kind === 'newline') startsLine = true;
    else if (kind !== 'skip') { tokens.push({ kind, text, line, startsLine }); startsLine = false; }
    line += text.split('\n').length - 1;
  }
  return [...tokens, { kind: 'end', text: '', line, startsLine: true }];
}

/** @type {(source: string) => string} */
export function translate(source) {
  const tokens = tokenize(source);
  let at = 0, brackets = 0, inHeader = false;

  /** @type {() => Token} */
  const peek = () => tokens[at];
  /** @type {() => Token} */
  const take = () => tokens[at++];
  /** @type {(text: string) => Token | false} */
  const accept = text => peek().text === text && take();
  /** @type {(wanted: string) => never} */
  const fail = wanted => { throw new Error(`line ${peek().line}: expected ${wanted}, found '${peek().text}'`); };
  /** @type {(text: string) => Token} */
  const expect = text => accept(text) || fail(`'${text}'`);
  /** @type {() => boolean} */
  const continues = () => brackets > 0 || !peek().startsLine;

  /** @type {<T>(depth: number, header: boolean, parse: () => T) => T} */
  function within(depth, header, parse) {
    const saved = [brackets, inHeader];
    [brackets, inHeader] = [depth, header];
    const result = parse();
    [brackets, inHeader] = saved;
    return result;
  }
  /** @type {() => string} */
  const header = () => within(0, true, expression);
  /** @type {(close: string, item: () => string) => string[]} */
  const list = (close, item) => within(1, false, () => {
    const items = [];
    while (!accept(close)) { items.push(item()); if (peek().text !== close) expect(','); }
    return items;
  });

  /** @type {() => string} */
  function primary() {
    if (accept('(')) return `(${list(')', expression)})`;
    if (accept('[')) return peek().text === 'for' ? within(1, false, builtList) : `[${list(']', expression)}]`;
    if (accept('{')) return `({${list('}', () => `${take().text}${expect(':').text}${expression()}`)}})`;
    if (['-', '+', '!'].includes(peek().text)) return `(${take().text}${binary(UNARY)})`;
    return ['number', 'name', 'string'].includes(peek().kind) ? take().text : fail('a value');
  }

  /** @type {() => string} */
  function postfix() {
    const takesBlock = () => !inHeader && peek().text === '{';
    let code = primary();
    while (continues() || takesBlock()) {
      if (accept('.')) code = VECTOR_CHANGERS.has(peek().text) ? `$copy(${code}).${take().text}` : `${code}.${take().text}`;
      else if (accept('[')) code += `[${list(']', expression)}]`;
      else if (peek().text === '(' || takesBlock()) {
        const args = accept('(') ? list(')', expression) : [];
        const body = takesBlock() && block();
        if (body && code === 'push') code = `push(); ${body} pop()`;
        else if (body && code === 'draw') code = `$draw(() => ${body})`;
        else if (LOADERS.has(code)) code = `(await $load('${code}', ${args}))`;
        else code += `(${body ? [`() => ${body}`, ...args] : args})`;
      } else break;
    }
    return code;
  }

  /** @type {(lowest: number) => string} */
  function binary(lowest) {
    let code = postfix();
    while (continues() && BINARY.get(peek().text) >= lowest) {
      const operator = take().text;
      code = `(${code} ${operator} ${binary(operator === '**' ? UNARY : BINARY.get(operator) + 1)})`;
    }
    return code;
  }

  /** @type {() => string} */
  function expression() {
    const code = binary(1);
    return continues() && accept('?') ? `(${code} ? ${expression()} ${expect(':').text} ${expression()})` : code;
  }

  /** @type {(body: () => string) => string} */
  function loop(body) {
    const name = take().text;
    expect('in');
    const first = header();
    const dots = accept('..') || accept('..=');
    if (!dots) return `for (const ${name} of ${first}) ${body()}`;
    const last = header(), step = accept('step') ? header() : '1';
    return `for (let $k = 0, $a = ${first}, $s = ${step}, $n = $count($a, ${last}, $s, ${dots.text === '..='}); $k < $n; $k++)`
      + ` { const ${name} = $a + $k * $s; ${body()} }`;
  }

  /** @type {() => string} */
  function builtList() {
    expect('for');
    const code = loop(() => expect(':') && `$items.push(${expression()});`);
    expect(']');
    return `(() => { const $items = []; ${code} return $items; })()`;
  }

  /** @type {() => string} */
  function statement() {
    if (accept('let') || accept('const') || accept('param')) return `const ${take().text} ${expect('=').text} ${expression()};`;
    if (accept('for')) return loop(block);
    if (accept('if')) return `if (${header()}) ${block()}` + (accept('else') ? ` else ${peek().text === 'if' ? statement() : block()}` : '');
    if (accept('define')) {
      const name = take().text, parameters = expect('(') && list(')', () => take().text);
      return `function ${name}(${parameters}) ${accept('=') ? `{ return ${expression()}; }` : block()}`;
    }
    return `${expression()};`;
  }

  /** @type {(close: string) => string} */
  function statements(close) {
    const lines = [];
    while (!accept(close)) if (!accept(';')) lines.push(statement());
    return lines.join('\n');
  }
  /** @type {() => string} */
  const block = () => expect('{') && within(0, false, () => `{\n${statements('}')}\n}`);

  return statements('');
}
