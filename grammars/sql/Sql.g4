// What the dialects of SQL share: statements are made of clauses, clauses of lists, and the items of a list of
// expressions and keywords. It does not know which clauses and keywords a statement allows.
grammar Sql;

options { caseInsensitive = true; }

script : (statement | stray)* EOF ;

// The control flow of procedural dialects is not followed, so these words may stand alone.
stray : 'end' | 'when' | 'then' | 'else' | 'begin' | ';' ;
statement : body ';'? ;
body : (section | items) (section | block)* ;
section : setOperator Quantifier? (query | items)? | query | clause ;
query : ('select' | 'values') Quantifier? items? clause* ;
setOperator : 'union' | 'intersect' | 'except' ;
clause
    : ('from' | 'where' | 'having' | 'set' | 'limit' | 'offset' | 'returning' | 'window' | 'into' | 'with') items?
    | ('group' | 'order' | 'partition') 'by' items?
    | JoinKind* 'join' items?
    | ('group' | 'order' | 'partition' | 'by' | JoinKind) items?
    ;
block : 'begin' statement* 'end'? ;
items : item (',' item)* ','? | ',' items? ;
item : part+ ;
part : expression | (Keyword | Quantifier | 'as')+ expression? | symbol ;
// An operator that lacks an operand.
symbol
    : Comparison | 'is' | 'and' | 'or' | 'collate'
    | Symbol | '.' | '::' | '/' | '%' | '||' | '^' | '->' | '->>' | '<<' | '>>' | '&' | '|' | '<'
    | '>' | '<=' | '>=' | '=' | '==' | '!=' | '<>' | '<=>'
    ;

expression
    : primary
    | expression (group | '.' (primary | Keyword) | '::' primary | 'collate' Identifier)
    | ('+' | '-' | '~' | 'exists' | 'not') expression?
    | expression ('*' | '/' | '%' | '||' | '^' | '->' | '->>') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>' | '&' | '|') expression
    | expression ('<' | '>' | '<=' | '>=' | '=' | '==' | '!=' | '<>' | '<=>' | 'is' | Comparison) expression
    | expression 'is' 'not'? Quantifier 'from' expression
    | expression 'and' expression
    | expression 'or' expression
    ;
primary : Identifier | Number | String | Variable | 'null' | '*' | group | caseExpression ;
group : '(' inside ')' | '[' inside ']' | '{' inside '}' ;
inside : body? (stray body?)* ;
caseExpression : 'case' item? ('when' item? 'then' item?)* ('else' item?)? 'end'? ;

Quantifier : 'all' | 'distinct' ;
Comparison : 'in' | 'like' | 'ilike' | 'glob' | 'regexp' | 'match' | 'between' ;
JoinKind : 'natural' | 'left' | 'right' | 'full' | 'inner' | 'outer' | 'cross' ;
// Words that are no names, so that they are not renamed.
Keyword
    : 'add' | 'after' | 'alter' | 'always' | 'analyze' | 'asc' | 'autoincrement' | 'before' | 'cascade' | 'check'
    | 'column' | 'commit' | 'conflict' | 'constraint' | 'create' | 'current' | 'database' | 'declare' | 'default'
    | 'delete' | 'desc' | 'do' | 'drop' | 'each' | 'escape' | 'explain' | 'following' | 'for' | 'foreign'
    | 'function' | 'generated' | 'grant' | 'if' | 'ignore' | 'index' | 'insert' | 'instead' | 'isnull' | 'key'
    | 'materialized' | 'nothing' | 'notnull' | 'nulls' | 'of' | 'on' | 'pragma' | 'preceding' | 'primary' | 'procedure'
    | 'recursive' | 'references' | 'reindex' | 'rename' | 'returns' | 'revoke' | 'rollback' | 'row' | 'rows'
    | 'savepoint' | 'schema' | 'table' | 'temp' | 'temporary' | 'to' | 'transaction' | 'trigger' | 'truncate'
    | 'unbounded' | 'unique' | 'update' | 'using' | 'vacuum' | 'view' | 'virtual' | 'without'
    ;
Identifier : Letter (Letter | [0-9$#])* | '"' (~'"' | '""')* '"' | '`' ~'`'* '`' ;
Number : '0x' [0-9a-f]+ | ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)? ;
String
    : [xbn]? '\'' (~'\'' | '\'\'')* '\''
    // MySQL's escapes. No dialect lets a word touch the end of a string, so the first one shows itself.
    | 'n'? '\'' (~['\\] | '\\' ~'\'' | '\'\'')* '\\\'' [a-z0-9] (~['\\] | '\\' . | '\'\'')* '\''
    | 'q\'' ('[' .*? ']' | '(' .*? ')' | '{' .*? '}' | '<' .*? '>' | '!' .*? '!') '\''
    | 'e\'' (~['\\] | '\\' . | '\'\'')* '\''
    | '$$' .*? '$$'
    | '$' Letter+ '$' .*? '$' Letter+ '$'
    ;
Variable : [?:@$] '@'? (Letter | [0-9])+ | '?' ;
// A `#` starts a comment in MySQL, and a name or an operator elsewhere.
Comment : (('--' | '# ' | '\n#') ~[\r\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
NestedComment : Nested -> channel(HIDDEN) ;
Space : ([ \t\r\f]+ | '\n') -> skip ;
Symbol : ':=' | '=>' | [#?] '#' | [!#$:@\\] ;

fragment Nested : '/*' ('/'* Nested | ~[/*] | '/'+ ~[/*] | '*'+ ~[/*])* '*'+ '/' ;
fragment Letter options { caseInsensitive = false; } : [a-zA-Z_\u0080-\u{10FFFF}] ;
