// The tokens of ECMAScript 2025. Modes follow the nesting of template literals. A predicate only names an
// open choice, which the parse settles.
lexer grammar JavaScriptLexer;

tokens { LineEnd }

Comment : ('/*' (~'*' | '*'+ ~[*/])* '*'+ '/' | ('//' | '#!' | '<!--') ~[\r\n\u2028\u2029]*) -> channel(HIDDEN) ;
LegacyComment : { startsLine }? '-->' ~[\r\n]* -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF]+ -> skip ;

OpenBrace : '{' -> pushMode(DEFAULT_MODE) ;
CloseBrace : '}' -> popMode ;
Backquote : '`' -> pushMode(Template) ;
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
QuestionDot : '?.' { noDigitFollows }? ;
At : '@' ;
Arrow : '=>' ;
Increment : '++' ;
Decrement : '--' ;
Plus : '+' ;
Minus : '-' ;
Tilde : '~' ;
Bang : '!' ;
Power : '**' ;
Star : '*' ;
Slash : '/' ;
Percent : '%' ;
ShiftLeft : '<<' ;
ShiftRight : '>>' ;
ShiftUnsigned : '>>>' ;
Less : '<' ;
Greater : '>' ;
LessEqual : '<=' ;
GreaterEqual : '>=' ;
Equal : '==' ;
NotEqual : '!=' ;
Identical : '===' ;
NotIdentical : '!==' ;
Ampersand : '&' ;
Caret : '^' ;
Bar : '|' ;
And : '&&' ;
Or : '||' ;
Coalesce : '??' ;
Assign : '=' ;
StarAssign : '*=' ;
SlashAssign : '/=' ;
PercentAssign : '%=' ;
PlusAssign : '+=' ;
MinusAssign : '-=' ;
ShiftLeftAssign : '<<=' ;
ShiftRightAssign : '>>=' ;
ShiftUnsignedAssign : '>>>=' ;
AmpersandAssign : '&=' ;
CaretAssign : '^=' ;
BarAssign : '|=' ;
PowerAssign : '**=' ;
AndAssign : '&&=' ;
OrAssign : '||=' ;
CoalesceAssign : '??=' ;

As : 'as' ;
Async : 'async' ;
Await : 'await' ;
Break : 'break' ;
Case : 'case' ;
Catch : 'catch' ;
Class : 'class' ;
Const : 'const' ;
Continue : 'continue' ;
Debugger : 'debugger' ;
Default : 'default' ;
Delete : 'delete' ;
Do : 'do' ;
Else : 'else' ;
Export : 'export' ;
Extends : 'extends' ;
False : 'false' ;
Finally : 'finally' ;
For : 'for' ;
From : 'from' ;
Function : 'function' ;
Get : 'get' ;
If : 'if' ;
Import : 'import' ;
In : 'in' ;
Instanceof : 'instanceof' ;
Let : 'let' ;
New : 'new' ;
Null : 'null' ;
Of : 'of' ;
Return : 'return' ;
Set : 'set' ;
Static : 'static' ;
Super : 'super' ;
Switch : 'switch' ;
This : 'this' ;
Throw : 'throw' ;
True : 'true' ;
Try : 'try' ;
Typeof : 'typeof' ;
Var : 'var' ;
Void : 'void' ;
While : 'while' ;
With : 'with' ;
Yield : 'yield' ;

Identifier : '#'? Letter (Letter | [0-9])* ;
Number
    : '0' [xXoObB] [0-9a-fA-F_]+ 'n'?
    | ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [+-]? [0-9_]+)? 'n'?
    ;
String : '"' (~["\\\n] | '\\' '\r'? .)* '"' | '\'' (~['\\\n] | '\\' '\r'? .)* '\'' ;
Regex : '/' (~[*/\\[\n] | RegexPart) (~[/\\[\n] | RegexPart)* '/' [a-z]* ;

fragment RegexPart : '\\' ~'\n' | '[' (~[\]\\\n] | '\\' ~'\n')* ']' ;
fragment Letter
    : [a-zA-Z_$\u00A1-\u167F\u1681-\u1FFF\u200B-\u2027\u2030-\u205E\u2060-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}]
    | '\\u' ('{' [0-9a-fA-F]+ '}')?
    ;

mode Template;

TemplateEnd : '`' -> popMode ;
Substitution : '${' -> pushMode(DEFAULT_MODE) ;
TemplateText : (~[`\\$] | '\\' .)+ | '$' ;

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
