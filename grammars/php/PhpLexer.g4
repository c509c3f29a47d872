// The tokens of PHP 8.4. The heredocs hook extends a Heredoc token to the end of its text.
lexer grammar PhpLexer;

options { caseInsensitive = true; }

// With the page's text before it.
Open : .*? Tag -> mode(Code) ;

fragment Tag : '<?' ('php' | '=' | [ \t\r\n]) ;

mode Code;

// The page's text between two stretches of code. It ends a statement, as a semicolon does.
Page : '?>' .*? (Tag | EOF) ;
Attribute : '#[' ;
Comment : ('/*' .*? '*/' | '//' Remark | '#' (~[[\r\n] Remark)?) -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

OpenParen : '(' ;
CloseParen : ')' ;
OpenBracket : '[' ;
CloseBracket : ']' ;
OpenBrace : '{' -> pushMode(Code) ;
CloseBrace : '}' -> popMode ;
Comma : ',' ;
Semicolon : ';' ;
Colon : ':' ;
Scope : '::' ;
Dot : '.' ;
Ellipsis : '...' ;
Question : '?' ;
Assign : '=' ;
Arrow : '=>' ;
Plus : '+' ;
Minus : '-' ;
Ampersand : '&' ;
Bar : '|' ;
Power : '**' ;
And : '&&' ;
Or : '||' ;
Coalesce : '??' ;
Dollar : '$' ;
Backslash : '\\' ;
Access : '?'? '->' ;
Step : '++' | '--' ;
Unary : [!~@] ;
Product : [*/%] ;
Bits : '<<' | '>>' | '^' ;
Comparison : [<>] '='? | [=!] '=' '='? | '<>' | '<=>' ;
Assignment : ([-+*/%.&|^] | '**' | '<<' | '>>' | '??') '=' ;
Cast : '(' [ \t]* ('int' 'eger'? | 'bool' 'ean'? | 'float' | 'double' | 'string' | 'array' | 'object') [ \t]* ')' ;

As : 'as' ;
Case : 'case' ;
Catch : 'catch' ;
Const : 'const' ;
Default : 'default' ;
Do : 'do' ;
Else : 'else' ;
Elseif : 'elseif' ;
Finally : 'finally' ;
Fn : 'fn' ;
For : 'for' ;
Foreach : 'foreach' ;
Function : 'function' ;
If : 'if' ;
Instanceof : 'instanceof' ;
Match : 'match' ;
Namespace : 'namespace' ;
New : 'new' ;
Static : 'static' ;
Switch : 'switch' ;
Try : 'try' ;
Use : 'use' ;
While : 'while' ;
Yield : 'yield' ;
Class : 'class' | 'interface' | 'trait' | 'enum' ;
Inherits : 'extends' | 'implements' ;
Modifier : ('public' | 'protected' | 'private') '(set)'? | 'abstract' | 'final' | 'readonly' | 'var' ;
Command : 'echo' | 'return' | 'break' | 'continue' | 'global' | 'goto' ;
Prefix : 'print' | 'throw' | 'clone' | ('include' | 'require') '_once'? | 'yield' [ \t\r\n]+ 'from' ;
Logic : 'and' | 'or' | 'xor' | 'insteadof' ;
End : 'end' ('if' | 'while' | 'for' | 'foreach' | 'switch' | 'declare') ;
Declare : 'declare' ;

Variable : '$' Word ;
Name : Word ;
Number : '0' [xob] [0-9a-f_]+ | ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ('e' [+-]? [0-9_]+)? ;
String : 'b'? (Single | '"' (~["\\$] | '\\' . | '$'+ NoVariable)* '$'* '"') | '`' (~[`\\] | '\\' .)* '`' ;
OpenQuote : 'b'? '"' -> pushMode(Quoted) ;
Heredoc : 'b'? '<<<' [ \t]* (Word | '"' Word '"' | '\'' Word '\'') ;

fragment Word : [a-z_\u0080-\u{10FFFF}] [a-z0-9_\u0080-\u{10FFFF}]* ;
fragment Single : '\'' (~['\\] | '\\' .)* '\'' ;
fragment NoVariable : ~[a-z_\u0080-\u{10FFFF}{"\\$] | '\\' . ;
// A comment to the end of the line also ends before `?>`.
fragment Remark : (~[?\r\n] | '?'+ ~[?>\r\n])* ('?'+ [\r\n])? ;

// A string that has variables in it.
mode Quoted;

CloseQuote : '{'? '"' -> popMode ;
QuotedVariable : '$' Word -> type(Variable) ;
OpenField : [{] -> type(OpenBrace), pushMode(Code) ;
// Only the dollar after it makes a brace open code.
QuotedText : ('{'? (~["\\${] | '\\' .) | '{{')+ | [$] ;
