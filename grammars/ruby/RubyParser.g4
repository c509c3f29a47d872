// Ruby 3.4. It serves reduction, so it takes more than Ruby: targets and patterns are expressions. It does
// not know variables from methods, so `f -1` subtracts and `f [1]` indexes.
parser grammar RubyParser;

options { tokenVocab = RubyLexer; }

program : body EOF ;

body : end* item* ;
item : statement end* ;
end : LineEnd | ';' | HeredocText ;
statement : (declaredName '=')* argument (',' argument)* (',' ('=' argumentList)?)? modifier* ;
modifier : (If | While | Logic | 'rescue' LineEnd?) argumentList ;
declaredName : Name | Variable ;

definition : 'def' Receiver? declaredName parameters? ('=' statement | guarded 'end') ;
parameters : '(' parameterList? ')' | parameterList ;
parameterList : parameter (',' parameter)* ','? ;
parameter
    : ('*' | '**' | '&' | Range) (declaredName | Keyword)?
    | (declaredName | Keyword) ('=' expression | ':' expression?)?
    | KeywordLabel expression?
    | '(' parameterList ')'
    ;
classDefinition : 'class' (path ('<' expression)? | '<<' expression) guarded 'end' ;
moduleDefinition : 'module' path guarded 'end' ;
path : '::'? ((Name | Keyword) '::')* declaredName ;
guarded : body rescueClause* otherwise? ('ensure' body)? ;
rescueClause : 'rescue' argumentList? ('=>' (declaredName | expression))? 'then'? body ;
otherwise : 'else' body ;
conditional : If statement 'then'? body ('elsif' statement 'then'? body)* otherwise? 'end' ;
selection : 'case' statement? end* (('when' | 'in') statement 'then'? body)* otherwise? 'end' ;
loop : (While | 'for' parameterList 'in') condition ('do' | end) body 'end' ;
// It is no expression, since there `do` would start a block.
condition
    : ( '(' body ')' | '{' blockParameters? body '}' | 'begin' guarded 'end'
      | ~('do' | 'begin' | LineEnd | ';' | '(' | ')' | '{' | '}')
      )+
    ;

expression
    : operand
    | compound suffix*
    | (Not | '+' | '-' | '^' | '::' | Range) expression
    | ('*' | '**' | '&') expression?
    | expression ('**' | '*' | Quotient) expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>' | '&' | '|' | '^') expression
    | expression ('<' | Comparison) expression
    | expression '&&' expression
    | expression '||' expression
    | expression Range expression?
    | <assoc = right> expression '?' expression (':' expression)?
    | <assoc = right> expression ('=' | Assignment | '=>' | 'in') expression
    ;
// What can start the arguments of a call without parentheses.
operand : atom suffix* ;
atom
    : (Name | Variable | Keyword | Number | Symbol | String | Regex | Percent | Character | Heredoc)
    | interpolated
    | '->' lambdaParameters? block
    | definition
    | selection
    | 'begin' guarded 'end'
    ;
compound
    : '(' body ')'
    | '[' (argumentList ','?)? ']'
    | '{' (argumentList ','?)? '}'
    | conditional
    | loop
    | classDefinition
    | moduleDefinition
    | Alias (Name | Symbol) (Name | Symbol)
    | 'undef' (Name | Symbol)
    ;
suffix
    : (Dot | '::') Name arguments?
    | Dot? arguments
    | '[' (argumentList ','?)? ']'
    | block
    | (labelled | Not? operand) (',' argument)*
    ;
arguments : '(' (statement (';' statement)* | Range)? ')' ;
argumentList : argument (',' argument)* ;
argument : labelled | expression ;
interpolated : OpenQuote (QuotedText | OpenCode body '}')* CloseQuote ;
labelled : ((Name | Keyword | String | interpolated) ':' | KeywordLabel) expression? ;
block : '{' blockParameters? body '}' | 'do' blockParameters? guarded 'end' ;
blockParameters : '|' (blockParameter ((',' | ';') blockParameter)* ','?)? '|' | '||' ;
blockParameter
    : ('*' | '**' | '&') declaredName?
    | declaredName (('=' | ':') ('-'? operand | compound)?)?
    | '(' parameterList ')'
    ;
lambdaParameters : '(' (parameterList (';' parameterList)?)? ')' | parameterList ;
