// The syntax of `.amb` scripts. Every decision needs one token of lookahead.
//
// The parser does not see the lexer's tokens as they are. `compiler/syntax/lines.cpp` first
//  - drops comments, and each line end that does not end a statement,
//  - adds a line end before a `}` that closes a statement,
//  - drops a comma before a closing bracket, and
//  - turns a keyword of the upper layer into an ID wherever it cannot be a keyword, so that a core
//    script may call its variables `shift` or `by`.
grammar Amb;

// Made by the same pass: `else if` between blocks, and an ID before the `:` of an argument.
tokens { ELSE_IF, LABEL }

script : statements+=statement* EOF ;

block : '{' statements+=statement* '}' ;

statement
  : ( hidden='private'? builtIn='native'? (variable | definition)
    | keyword='import' (path+=STRING | path+=ID ('.' path+=ID)*)
    | keyword='test' title=STRING clauses+=clause* ('fails' fails=STRING)? blocks+=block

    // Assignment and calls.
    | name=ID ('=' operands+=expr | ('.' member=ID)? call=arguments)

    // Control.
    | keyword='if' operands+=expr blocks+=block
        (ELSE_IF operands+=expr blocks+=block)* ('else' blocks+=block)?
    | keyword='for' name=ID 'in' operands+=expr blocks+=block
    | keyword=('repeat' | 'while' | 'in' | 'ride') operands+=expr blocks+=block
    | keyword='return' operands+=expr?
    | keyword=('require' | 'expect') operands+=expr ('else' operands+=expr)?

    // Composition.
    | keyword=('structure' | 'sequence') blocks+=block
    | keyword='round' automatic='auto'? blocks+=block
    | keyword='parallel' ('for' name=ID 'in' operands+=expr)? blocks+=block
    | keyword='record' name=ID blocks+=block
    | keyword='reverse' (operands+=expr | blocks+=block)

    // In a structure.
    | keyword='amoebot' operands+=expr ('toward' operands+=expr)?
    | keyword='object' name=ID '=' operands+=expr
    | keyword='place' operands+=expr

    // In a round.
    | keyword=('anchor' | 'contract') operands+=expr
    | keyword=('release' | 'keep') operands+=expr ('toward' operands+=expr)?
    | keyword='expand' operands+=expr 'toward' operands+=expr ('carrying' operands+=expr)?
    | keyword='handover' operands+=expr 'toward' operands+=expr
    | keyword='put' operands+=expr 'on' operands+=expr ('toward' operands+=expr)?
    | keyword='shift' operands+=expr 'by' operands+=expr
    )
    NL
  ;

variable : keyword=('param' | 'let' | 'var') name=ID (':' declared=type)? '=' value=expr ;

// Only a `native` definition may lack its body.
definition
  : (keyword=('fn' | 'move' | 'layout' | 'module') | keyword='action' automatic='auto'?) name=ID
    '(' (parameters+=parameter (',' parameters+=parameter)*)? ')' ('->' result=type)?
    ('takes' (atMost='at' 'most')? takes=expr)?
    (body=block | '=' value=expr)?
  ;

parameter : name=ID ':' declared=type ('=' value=expr)? ;

type : name=('amoebot' | 'object') | name=ID ('.' member=ID)? | '[' element=type ']' ;

// A chain of operators stays flat here, however long. From the loosest to the tightest:
//   at;  or;  and;  not;  == != < <= > >= in;  ..;  |;  &;  + -;  * / %;  unary -
expr
  : conditional='if' branches+=expr 'then' branches+=expr 'else' branches+=expr
  | operands+=operand
    ( operators+=( 'at' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | '..'
                 | '|' | '&' | '+' | '-' | '*' | '/' | '%' )
      operands+=operand )*
  ;

operand
  : nots+='not'* minuses+='-'*
    ( literal=(INT | STRING | PICTURE | DIRECTION | 'true' | 'false')
    | name=ID call=arguments?
    | open='(' items+=expr (',' items+=expr)? close=')'
    | open='[' (items+=expr ((',' items+=expr)+ | clauses+=clause+)?)? close=']'
    )
    suffixes+=suffix*
  ;

suffix : '.' name=ID call=arguments? | '[' index=expr ']' ;

clause : 'for' name=ID 'in' value=expr | 'if' value=expr ;

arguments : '(' (items+=argument (',' items+=argument)*)? ')' ;

argument : (label=LABEL ':')? value=expr ;

// The text between the braces of a string, and the value of `-D name=value`.
expression : value=expr NL EOF ;

DIRECTION : 'E' | 'NE' | 'NW' | 'W' | 'SW' | 'SE' ;
ID : [a-zA-Z_] [a-zA-Z0-9_]* ;
INT : [0-9] [0-9a-zA-Z_]* ;
PICTURE : '"""' .*? ('"""' | EOF) ;
STRING : '"' (~["\\\n] | '\\' ~'\n')* '"'? ;
COMMENT : '//' ~'\n'* ;
NL : '\n' ;
SPACE : [ \t\f]+ -> skip ;
// The lexer reads every byte outside ASCII as U+007F.
STRAY : '\u007F'+ | . ;
