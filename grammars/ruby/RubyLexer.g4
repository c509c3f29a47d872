// The tokens of Ruby 3.4. Hooks tell the literals that start with an operator from that operator, end
// lines, and take the text of here-documents.
lexer grammar RubyLexer;

tokens { LineEnd, HeredocText }

Comment : ('#' ~[\r\n]* | '=begin' [ \t\r\n] .*? '\n=end' ~[\r\n]* | '__END__\n' .*? EOF) -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

OpenParen : '(' ;
CloseParen : ')' ;
OpenBracket : '[' ;
CloseBracket : ']' ;
OpenBrace : '{' -> pushMode(DEFAULT_MODE) ;
CloseBrace : '}' -> popMode ;
Comma : ',' ;
Semicolon : ';' ;
Colon : ':' ;
Scope : '::' ;
Question : '?' ;
Assign : '=' ;
Arrow : '=>' ;
Lambda : '->' ;
Plus : '+' ;
Minus : '-' ;
Star : '*' ;
Power : '**' ;
Ampersand : '&' ;
Bar : '|' ;
Caret : '^' ;
And : '&&' ;
Or : '||' ;
Less : '<' ;
ShiftLeft : '<<' ;
Dot : '&'? '.' -> pushMode(Member) ;
Range : '..' '.'? ;
Not : [!~] | 'not' ;
Quotient : [/%] ;
ShiftRight : '>>' ;
Comparison : '>' | [<>!] '=' | '==' '='? | [=!] '~' | '<=>' ;
Assignment : ([-+*/%&|^] | '**' | '<<' | '>>' | '&&' | '||') '=' ;

Begin : 'begin' ;
Case : 'case' ;
Class : 'class' ;
Do : 'do' ;
Else : 'else' ;
Elsif : 'elsif' ;
End : 'end' ;
Ensure : 'ensure' ;
For : 'for' ;
In : 'in' ;
Module : 'module' ;
Rescue : 'rescue' ;
Then : 'then' ;
When : 'when' ;
Def : 'def' -> pushMode(MethodName) ;
Alias : 'alias' -> pushMode(MethodName), pushMode(MethodName) ;
Undef : 'undef' -> pushMode(MethodName) ;
If : 'if' | 'unless' ;
While : 'while' | 'until' ;
Logic : 'and' | 'or' ;
// These take arguments as a method does, or none.
Keyword : 'return' | 'break' | 'next' | 'redo' | 'retry' | 'yield' | 'super' | 'self' | 'nil' | 'true' | 'false' ;
KeywordLabel
    : ( 'alias' | 'and' | 'begin' | 'case' | 'class' | 'def' | 'do' | 'else' | 'end' | 'ensure' | 'for' | 'if' | 'in'
      | 'module' | 'not' | 'or' | 'rescue' | 'then' | 'undef' | 'unless' | 'until' | 'when' | 'while'
      ) ':'
    ;

Name : Word [?!]? ;
Variable : ('@' '@'? | '$') Word | '$' ('-' . | [0-9]+ | ~[ \t\r\n]) ;
Number : [0-9] [0-9a-zA-Z_]* ('.' [0-9] [0-9a-zA-Z_]*)? | [0-9] [0-9_.]* [eE] [+-] [0-9]+ ;
Symbol : ':' (Word [?!=]? | Variable | Operator | Single | Double) ;
String : Single | '"' ('#'* '\\' . | ~["\\#] | '#'+ ~["\\#{])* '#'* '"' | '`' (~[`\\] | '\\' .)* '`' ;
OpenQuote : '"' -> pushMode(Quoted) ;
Regex : '/' (~[/\\#] | '\\' . | Interpolation | '#')* '/' [a-z]* ;
Percent
    : '%' [qQwWiIrsx]?
      ( Parentheses | Brackets | Braces | Angles | Single | Double
      | '/' (~[/\\] | '\\' .)* '/' | '|' (~[|\\] | '\\' .)* '|' | '!' (~[!\\] | '\\' .)* '!'
      ) [imxounse]*
    | '%' [qQwWiIrsx] ('%' ~'%'* '%' | '$' ~'$'* '$' | '#' ~'#'* '#' | '@' ~'@'* '@' | '~' ~'~'* '~') [imxounse]*
    ;
Character : '?' ('\\' ([CM] '-' '\\'?)* ~[ \n] [0-9a-fA-F]* | ~[ \t\r\n\\]) ;
Heredoc : '<<' [~-]? (Word | '"' ~["\n]* '"' | '\'' ~['\n]* '\'' | '`' Word '`') ;

fragment Word : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
fragment Operator : '[]' '='? | [-+!~] '@'? | [*/%&|^<>`] | '**' | '<<' | '>>' | Comparison ;
fragment Single : '\'' (~['\\] | '\\' .)* '\'' ;
fragment Double : '"' (~["\\#] | '\\' . | '#'+ (Code | '\\' . | ~["\\#{]))* '#'* '"' ;
fragment Interpolation : '#{' ~[{}\n]* '}' ;
// A quote that pairs with none on its line belongs to a regular expression or a comment.
fragment Code : '{' (~[{}"'] | Code | InnerString | '\'' | '\\' . | '/' ~[/{}\n]* '"' ~[/{}\n]* '/' | [$?] '"')* '}' ;
fragment InnerString : '\'' (~['\\\n] | '\\' .)* '\'' | '"' (~["\\#\n] | '\\' . | '#'+ (Code | ~["\\#{\n]))* '#'* '"' ;
fragment Parentheses : '(' (~[()\\] | '\\' . | Parentheses)* ')' ;
fragment Brackets : '[' (~[[\]\\] | '\\' . | Brackets)* ']' ;
fragment Braces : '{' (~[{}\\] | '\\' . | Braces)* '}' ;
fragment Angles : '<' (~[<>\\] | '\\' . | Angles)* '>' ;

// After a dot, keywords and operators are names.
mode Member;

MemberName : (Word [?!]? | Operator) -> type(Name), popMode ;
MemberCall : [(] -> type(OpenParen), popMode ;
MemberComment : '#' ~[\r\n]* -> channel(HIDDEN) ;
MemberSpace : [ \t\r\n]+ -> skip ;

mode MethodName;

Receiver : (Word | Variable) ('.' | '::') ;
DefinedName : (Word [?!=]? | Operator) -> type(Name), popMode ;
DefinedSymbol : (Symbol | Variable) -> type(Symbol), popMode ;
DefinedSpace : [ \t\r\n]+ -> skip ;

// A string that interpolates.
mode Quoted;

CloseQuote : ["] -> popMode ;
OpenCode : '#{' -> pushMode(DEFAULT_MODE) ;
QuotedText : (~["\\#] | '\\' .)+ | '#' ;
