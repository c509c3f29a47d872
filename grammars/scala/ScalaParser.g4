// Scala 2.13 and 3.7, without XML literals. It serves reduction, so it takes more than Scala: types and
// patterns are made as expressions are. Hooks make the tokens for the ends of lines and for indented blocks.
parser grammar ScalaParser;

options { tokenVocab = ScalaLexer; }

compilationUnit : item* caseClause* EOF ;

item : statement end? endMarker? | end ;
end : LineEnd | ';' ;
endMarker : 'end' (Name | Operator | 'if' | 'while' | 'for' | 'match' | 'try' | 'new' | 'val' | SoftModifier) end? ;
// With parents, the expression is a case of an enum whose modifier took the `case`.
statement : modifier* (definition | imports | expression (parents | 'yield' expression)?) ;
imports : ('import' | 'export') imported (',' imported)* ;
imported : ((name | Operator) '.')* (selectors | name Name definedName | definedName) ;
selectors : '{' (selector (',' selector)* ','?)? '}' ;
// The `Name` is `as`, or the start of a type after `given`.
selector : definedName | (name | Operator) (Arrow definedName | Name definedName? suffix* infix?) ;

definition
    : ('val' | 'var') declaredName? infix? (',' declaredName)* (':' type)? ('=' expression)?
    | 'def' definedName signature (':' type)? ('=' expression | braces)?
    | 'type' definedName typeParameters? type? (':' type)? ('=' type)?
    | template
    | 'package' (template | name ('.' name)* body?)
    ;
template : 'case'? Template definedName typeParameters? constructorModifier* signature parents? body? ;
constructorModifier : Modifier brackets? | '@' Name ('(' ')')? ;
parents : ('extends' | 'derives') parent ((',' | 'with' | 'derives') parent)* ;
parent
    : (name | Operator | parentheses | braces) ('.' name | Operator name | brackets | LineEnd? parentheses | '@' name)*
    ;
body : braces | (':' | 'with') indented? ;
signature : (LineEnd? (typeParameters | parameters))* ;
typeParameters : '[' typeParameter (',' typeParameter)* ','? ']' ;
typeParameter : annotation* Operator? declaredName type? (':' type)* ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : (modifier | 'val' | 'var')* (definedName ':')? type ('=' expression)? ;
modifier : (Modifier brackets? | annotation) LineEnd? 'case'? | SoftModifier ;
annotation : '@' (name | parentheses) ('.' name | brackets | parentheses)* ;
definedName : declaredName | Operator | SoftModifier | 'end' | 'derives' | 'export' | 'then' ;
declaredName : Name ;

// Of a match, of an enum, or of a generator.
caseClause : 'case' pattern (',' pattern)* parents? ('if' infix)? (Arrow | '<-')? item* ;
pattern : infix (':' '@'? infix)* ;
type : (Arrow | '@')? infix (Arrow type | 'match' cases)? ;
cases : braces | indented | caseClause+ ;

expression
    : (infix | control) (('=' | '<-' | ':' '@'?) expression | Arrow expression?)?
    | Arrow expression
    ;
control
    : 'if' condition? expression? ('then' expression)? (';'? 'else' expression)?
    | 'while' condition? expression? ('do' expression)?
    | 'do' expression (LineEnd? 'while' parentheses)?
    | 'for' condition? generators? (('yield' | 'do') expression)?
    | 'try' expression ('catch' (caseClause | expression))? ('finally' expression)?
    | ('return' | 'throw') expression?
    ;
condition : (parentheses | braces | indented) ('.' name)* LineEnd? ;
generators : ('case' | '<-')? expression ('if' infix | ';' 'case'? expression)* ;

infix : term ((Operator | 'with' | '@') term)* Operator? ('match' cases suffix* infix?)* ;
// Words in a row, as in `a max b`, or an operator before its operand.
term : Operator+ ('.' name)? operand* | operand+ ;
operand : primary suffix* ;
primary
    : name
    | (Number | String | Character)
    | OpenQuote (QuotedText | Splice Name | OpenCode item* '}')* CloseQuote
    | 'new' (body | parent ('with' parent)* braces?)
    | '\'' primary
    | (parentheses | brackets | braces | indented)
    ;
suffix : '.' (name | Operator | 'type' | 'match' cases) | parentheses | brackets | braces ;
parentheses : '(' elements? ')' ;
brackets : '[' elements? ']' ;
elements : element (',' element)* ','? ;
element : 'case'? statement (end? 'case'? statement)* ;
braces : '{' (item | ',')* caseClause* '}' ;
indented : Indent (item | ',')* caseClause* Dedent ;
name : Name | SoftModifier | 'end' | 'derives' ;
