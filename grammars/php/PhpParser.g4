// PHP 8.4. It serves reduction, so it takes more than PHP: targets and patterns are expressions.
parser grammar PhpParser;

options { tokenVocab = PhpLexer; }

page : (open statement*)? EOF ;
open : Open ;

statement
    : block
    | attribute* (function | classDefinition)
    | 'namespace' path? (block | end)
    | 'use' ('function' | 'const')? imported (',' imported)* end
    | constants end
    | 'static' variable (',' variable)* end
    | 'if' condition (statement (('elseif' condition | 'else') statement)* | colonBlock colonBranch* End end)
    | ('while' | 'declare') condition body
    | 'do' statement 'while' condition end
    | 'for' '(' expressions? ';' expressions? ';' expressions? ')' body
    | 'foreach' '(' expression 'as' loopVariable ('=>' loopVariable)? ')' body
    | 'switch' condition ('{' caseClause* '}' | ':' Page? caseClause* End end)
    | 'try' block ('catch' '(' type declaredVariable? ')' block)* ('finally' block)?
    | Command expressions? end
    | declaredName ':'
    | (declaredVariable '=')* expressions end
    | end
    ;
end : ';' | Page ;
block : '{' statement* '}' ;
body : statement | colonBlock End end ;
colonBlock : ':' statement* ;
colonBranch : ('elseif' condition | 'else') colonBlock ;
condition : '(' expressions ')' ;
caseClause : ('case' expression | 'default') (':' | ';') statement* ;
loopVariable : '&'? (declaredVariable | expression) ;
imported : ('function' | 'const')? '\\'? (word '\\')* (importList | word 'as' definedName | definedName) ;
importList : '{' imported (',' imported)* ','? '}' ;
attribute : '#[' expressions ','? ']' ;

function : 'function' '&'? definedName parameters (':' type)? (functionBody | end) ;
// A variable reaches to the end of this, and not of a block.
functionBody : '{' statement* '}' ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : attribute* Modifier* type? '&'? '...'? variable hooks? ;
variable : declaredVariable ('=' expression)? ;
classDefinition : Modifier* Class definedName (':' type)? classBody ;
classBody : (Inherits path (',' path)*)* '{' member* '}' ;
member
    : attribute* (Modifier | 'static')*
      ( function
      | constants end
      | 'case' definedName ('=' expression)? end
      | 'use' path (',' path)* (end | '{' (~'}')* '}')
      | type? variable (',' variable)* (end | hooks)
      )
    ;
hooks : '{' (attribute* Modifier* '&'? Name parameters? (functionBody | ('=>' expression)? ';'))* '}' ;
constants : 'const' (constant | type constant) (',' constant)* ;
constant : definedName '=' expression ;
type : '?'? simpleType (('|' | '&') simpleType)* ;
simpleType : path | 'static' | '(' type ')' ;
path : (Name | Class | '\\' word | 'namespace' '\\' word | keyword '\\' word) ('\\' word)* ;
definedName : declaredName | keyword ;
declaredName : Name ;
declaredVariable : Variable ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | <assoc = right> expression '**' expression
    | (Step | Unary | Cast | '+' | '-' | '&' | '...') expression
    | expression (Product | 'instanceof') expression
    | expression ('+' | '-' | '.') expression
    | expression (Bits | '&' | '|') expression
    | expression Comparison expression
    | expression '&&' expression
    | expression ('||' | '??') expression
    | <assoc = right> expression '?' expression? ':' expression
    | <assoc = right> expression ('=' | Assignment) expression
    | Prefix expression
    | expression Logic expression
    ;
postfix : arguments | '[' expression? ']' | (Access | '::') (word | dynamic | '{' expression '}') arguments? | Step ;
primary
    : (Number | String | Heredoc | 'static')
    | dynamic
    | OpenQuote (QuotedText | Variable | '{' expression '}')* CloseQuote
    | path
    | '(' expression ')'
    | '[' elements? ']'
    | 'new' (attribute* Modifier* Class arguments? classBody | primary arguments?)
    | 'yield' (expression ('=>' expression)?)?
    | 'match' condition '{' (arm (',' arm)* ','?)? '}'
    | attribute* 'static'? closure
    ;
dynamic : Variable | '$' (dynamic | '{' expression '}') ;
closure
    : 'function' '&'? parameters ('use' arguments)? (':' type)? functionBody
    | 'fn' '&'? parameters (':' type)? '=>' expression
    ;
arm : ('default' | expressions) ','? '=>' expression ;
arguments : '(' (elements | '...')? ')' ;
elements : ','* element (',' element)* (',' element?)* | ','+ ;
element : (word ':')? expression ('=>' expression)? ;

word : Name | keyword ;
keyword
    : 'as' | 'case' | 'catch' | 'const' | 'declare' | 'default' | 'do' | 'else' | 'elseif' | 'finally' | 'fn' | 'for'
    | 'foreach' | 'function' | 'if' | 'instanceof' | 'match' | 'namespace' | 'new' | 'static' | 'switch' | 'try'
    | 'use' | 'while' | 'yield' | Class | Inherits | Modifier | Command | Prefix | Logic | End
    ;
