// The tokens of TypeScript 5.9. A `>` is always a token by itself, since it may close type arguments.
lexer grammar TypeScriptLexer;

tokens { LineEnd, OpenAngle, CloseAngle }

OpenParen : '(' ;
CloseParen : ')' ;
OpenBracket : '[' ;
CloseBracket : ']' ;
Comma : ',' ;
Semicolon : ';' ;
Colon : ':' ;
Dot : '.' ;
Ellipsis : '...' ;
Question : '?' ;
QuestionDot : '?.' ;
Assign : '=' ;
Arrow : '=>' ;
Plus : '+' ;
Minus : '-' ;
Star : '*' ;
Power : '**' ;
Ampersand : '&' ;
Bar : '|' ;
Caret : '^' ;
And : '&&' ;
Bang : '!' ;
Tilde : '~' ;
Less : '<' ;
Greater : '>' ;
ShiftLeft : '<<' ;
At : '@' ;
OpenBrace : '{' -> pushMode(DEFAULT_MODE) ;
CloseBrace : '}' -> popMode ;
Backquote : '`' -> pushMode(Template) ;
Step : '++' | '--' ;
Quotient : [/%] ;
Comparison : '<=' | [=!] '=' '='? ;
Fallback : '||' | '??' ;
Assignment : ([-+*/%&|^] | '**' | '<<' | '&&' | '||' | '??') '=' ;

Case : 'case' ;
Catch : 'catch' ;
Class : 'class' ;
Const : 'const' ;
Default : 'default' ;
Do : 'do' ;
Else : 'else' ;
Export : 'export' ;
Extends : 'extends' ;
Finally : 'finally' ;
For : 'for' ;
Function : 'function' ;
If : 'if' ;
Import : 'import' ;
In : 'in' ;
Instanceof : 'instanceof' ;
New : 'new' ;
Switch : 'switch' ;
Try : 'try' ;
Typeof : 'typeof' ;
Void : 'void' ;
With : 'with' ;
Yield : 'yield' ;
While : 'while' ;
Var : 'var' ;
Jump : 'return' | 'throw' | 'break' | 'continue' | 'debugger' ;
Prefix : 'delete' | 'await' ;
Constant : 'this' | 'super' | 'null' | 'true' | 'false' ;

// These are names too.
As : 'as' ;
Async : 'async' ;
Enum : 'enum' ;
From : 'from' ;
Implements : 'implements' ;
Interface : 'interface' ;
Is : 'is' ;
Let : 'let' ;
Of : 'of' ;
Satisfies : 'satisfies' ;
Type : 'type' ;
Using : 'using' ;
Namespace : 'namespace' | 'module' | 'global' ;
Modifier
    : 'abstract' | 'accessor' | 'declare' | 'get' | 'set' | 'static' | 'override' | 'private' | 'protected' | 'public'
    | 'out'
    ;
Readonly : 'readonly' ;
TypeOperator : 'keyof' | 'infer' | 'unique' | 'asserts' ;

Identifier : '#'? [a-zA-Z_$\\\u00A1-\u2027\u202A-\uFEFE] [a-zA-Z0-9_$\\\u00A1-\u2027\u202A-\uFEFE]* ;
Number : '0' [xXoObB] [0-9a-fA-Fn_]+ | ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [+-]? [0-9_]+ | 'n')? ;
String : '"' (~["\\\n] | Escape)* '"' | '\'' (~['\\\n] | Escape)* '\'' ;
Comment : ('/*' .*? '*/' | ('//' | '#!') ~[\r\n]*) -> channel(HIDDEN) ;
Regex : '/' (~[*/\\[\n] | Escape | Characters) (~[/\\[\n] | Escape | Characters)* '/' [a-z]* ;
Space : [ \t\r\n\f\u000B\u00A0\u2028\u2029\uFEFF]+ -> skip ;

fragment Escape : '\\' '\r'? . ;
fragment Characters : '[' (~[\]\\\n] | Escape)* ']' ;

mode Template;

Substitution : '${' -> pushMode(DEFAULT_MODE) ;
TemplateText : (~[`\\$] | Escape)+ | '$' ;
TemplateEnd : '`' -> popMode ;

// JSX. The tags hook enters this mode. Sets such as [>] keep the texts' names for the operators above.
mode Tag;

TagClose : [>] -> mode(Children) ;
EmptyTagClose : '/>' -> popMode ;
TagBrace : [{] -> type(OpenBrace), pushMode(DEFAULT_MODE) ;
TagAssign : [=] -> type(Assign) ;
TagDot : [.] -> type(Dot) ;
TagColon : [:] -> type(Colon) ;
TagName : TagLetter (TagLetter | [0-9])* -> type(Identifier) ;
DashedName : TagLetter (TagLetter | [0-9-])* ;
TagString : ('"' ~'"'* '"' | '\'' ~'\''* '\'') -> type(String) ;
TagTypes : '<' (~[<>] | '=>' | TagTypes)* '>' ;
TagComment : ('/*' .*? '*/' | '//' ~[\r\n]*) -> type(Comment), channel(HIDDEN) ;
TagSpace : [ \t\r\n\f]+ -> skip ;

fragment TagLetter : [a-zA-Z_$\u00A1-\u{10FFFF}] ;

mode Children;

EndTagOpen : '</' -> mode(EndTag) ;
TagOpen : [<] -> pushMode(Tag) ;
ChildBrace : [{] -> type(OpenBrace), pushMode(DEFAULT_MODE) ;
Text : ~[<{ \t\r\n] (~[<{\n]* ~[<{ \t\r\n])? ;
ChildSpace : [ \t\r\n]+ -> skip ;

mode EndTag;

EndTagClose : [>] -> popMode ;
EndTagDot : [.] -> type(Dot) ;
EndTagColon : [:] -> type(Colon) ;
EndTagName : TagLetter (TagLetter | [0-9])* -> type(Identifier) ;
EndTagDashedName : TagLetter (TagLetter | [0-9-])* -> type(DashedName) ;
EndTagSpace : [ \t\r\n\f]+ -> skip ;
