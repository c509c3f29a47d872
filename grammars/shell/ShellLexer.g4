// The tokens of the POSIX shell and of Bash 5. A word is a row of parts, such as text, quotes and expansions.
// Hooks end lines, and take the text of here-documents.
lexer grammar ShellLexer;

tokens { LineEnd, HeredocText }

Comment : '#' ~[\n]* -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

OpenParen : '(' -> pushMode(DEFAULT_MODE) ;
CloseParen : ')' -> popMode ;
OpenBrace : '{' ;
CloseBrace : '}' ;
OpenTest : '[[' ;
CloseTest : ']]' ;
Semicolon : ';' ;
CaseEnd : ';;' '&'? | ';&' ;
Ampersand : '&' ;
Logic : '&&' | '||' ;
Bar : '|' '&'? ;
Bang : '!' ;
Assign : '+'? '=' ;
Heredoc : [0-9]? '<<' '-'? [ \t]* ('\\'? [a-zA-Z_] [a-zA-Z0-9_]* | '"' ~["\n]+ '"' | '\'' ~['\n]+ '\'') ;
Redirection : [0-9]* ('<' [<&>]? | '<<<' | '>' [>&|]?) | '&>' '>'? ;

Case : 'case' ;
Do : 'do' ;
Done : 'done' ;
Elif : 'elif' ;
Else : 'else' ;
Esac : 'esac' ;
Fi : 'fi' ;
For : 'for' | 'select' ;
Function : 'function' ;
If : 'if' ;
In : 'in' ;
Then : 'then' ;
Time : 'time' | 'coproc' ;
While : 'while' | 'until' ;

Name : Identifier ;
Word : (~[ \t\r\n\f;&|()<>'"`$\\=#] | Escape) (~[ \t\r\n\f;&|()<>'"`$\\=] | Escape)* ;
// A hash that touches what is before it starts no comment.
String : ('\'' ~[']* '\'' | '$\'' (~['\\] | '\\' .)* '\'' | '"' (~["\\$`] | '\\' .)* '"') '#'* ;
Backquoted : '`' (~[`\\] | '\\' .)* '`' ;
OpenQuote : '"' -> pushMode(Quoted) ;
Special : '$' [0-9@*#?$!-] '#'* ;
Dollar : '$' -> pushMode(Expansion) ;

fragment Identifier : [a-zA-Z_] [a-zA-Z0-9_]* ;
fragment Escape : '\\' ~[\n] ;

// After a dollar, which may also stand for itself.
mode Expansion;

Variable : Identifier -> type(Name), popMode ;
Substitution : [(] -> type(OpenParen), mode(DEFAULT_MODE) ;
OpenParameter : [{] -> mode(Parameter) ;
NoExpansion : -> skip, popMode ;

mode Quoted;

CloseQuote : '"' '#'* -> popMode ;
QuotedText : (~["\\$`] | '\\' .)+ ;
QuotedSpecial : '$' [0-9@*#?$!-] -> type(Special) ;
QuotedDollar : [$] -> type(Dollar), pushMode(Expansion) ;
QuotedCommand : '`' (~[`\\] | '\\' .)* '`' -> type(Backquoted) ;

mode Parameter;

CloseParameter : [}] -> popMode ;
ParameterName : Identifier -> type(Name) ;
ParameterText : (~[a-zA-Z_}"'\\$`] | '\\' .)+ | '\'' ~['\n]* '\'' | '\'' ;
ParameterQuote : ["] -> type(OpenQuote), pushMode(Quoted) ;
ParameterDollar : [$] -> type(Dollar), pushMode(Expansion) ;
ParameterCommand : '`' (~[`\\] | '\\' .)* '`' -> type(Backquoted) ;
