// The syntax of `.amb` scripts. Every decision needs one token of lookahead.
//
// The parser does not see the lexer's tokens as they are. `compiler/syntax/lines.cpp` first
//  - drops comments, and each line end that does not end a statement,
//  - adds a line end before a `}` that closes a statement,
//  - drops a comma before a closing bracket, and
//  - turns a keyword of the upper layer into an ID wherever it cannot be a keyword, so that a core
//    script may call its variables `shift` or `by`.
grammar Amb;

// Made by the same pass: `else if` between blocks, `not in`, an ID before the `:` of an argument,
// and the braces of a map, which stand where a value or a type must.
tokens { ELSE_IF, NOT_IN, LABEL, MAP_OPEN, MAP_CLOSE }

script : statements+=statement* EOF ;

block : '{' statements+=statement* '}' ;

statement
  : ( hidden='private'? builtIn='native'? (variable | definition)
    | keyword='import' (path+=STRING | path+=ID ('.' path+=ID)*) ('as' alias=ID)?
    | keyword='test' title=STRING clauses+=clause* ('fails' fails=STRING)? blocks+=block

    // Assignment and calls.
    | name=ID (call=arguments | assignment | suffixes+=suffix+ assignment?)
    | open='(' places+=expr (',' places+=expr)+ close=')' assignment

    // Control.
    | keyword='if' operands+=expr blocks+=block
        (ELSE_IF operands+=expr blocks+=block)* ('else' blocks+=block)?
    | keyword='for' pattern 'in' operands+=expr blocks+=block
    | keyword=('repeat' | 'while' | 'in' | 'ride') operands+=expr blocks+=block
    | keyword='return' operands+=expr?
    | keyword=('break' | 'continue')

    // Claims.
    | keyword=('require' | 'expect') operands+=expr ('else' operands+=expr)?
    | keyword='always' operands+=expr ('else' operands+=expr)? blocks+=block
    | keyword='measure' name=ID '=' operands+=expr

    // Composition.
    | keyword=('structure' | 'sequence') blocks+=block
    | keyword='round' automatic='auto'? blocks+=block
    | keyword='parallel' ('for' pattern 'in' operands+=expr)? blocks+=block
    | keyword='record' name=ID blocks+=block
    | keyword='reverse' (operands+=expr | blocks+=block)

    // In a structure.
    | keyword='amoebot' operands+=expr ('toward' operands+=expr)?
    | keyword=('object' | 'obstacle') name=ID '=' operands+=expr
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

variable : keyword=('param' | 'let' | 'var') pattern (':' declared=type)? '=' value=expr ;

pattern : name=ID | '(' parts+=pattern (',' parts+=pattern)+ ')' ;

assignment : op=('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '|=' | '&=') value=expr ;

// Only a `native` definition may lack its body.
definition
  : (keyword=('fn' | 'move' | 'layout' | 'module') | keyword='action' automatic='auto'?) name=ID
    '(' (parameters+=parameter (',' parameters+=parameter)*)? ')' ('->' result=type)?
    ('takes' (atMost='at' 'most')? takes=expr)?
    (body=block | '=' value=expr)?
  ;

parameter : name=ID ':' declared=type ('=' value=expr)? ;

type
  : name=('amoebot' | 'object')
  | name=ID ('.' member=ID)?
  | '[' parts+=type ']'
  | '(' parts+=type (',' parts+=type)+ ')'
  | MAP_OPEN parts+=type ':' parts+=type MAP_CLOSE
  ;

// A chain of operators stays flat here, however long. From the loosest to the tightest:
//   at;  or;  and;  not;  == != < <= > >= in, not in;  ..;  |;  &;  + -;  * / %;  unary -
expr
  : conditional='if' branches+=expr 'then' branches+=expr 'else' branches+=expr
  | operands+=operand
    ( operators+=( 'at' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | NOT_IN
                 | '..' | '|' | '&' | '+' | '-' | '*' | '/' | '%' )
      operands+=operand )*
  ;

operand
  : nots+='not'* minuses+='-'*
    ( literal=(INT | STRING | PICTURE | DIRECTION | 'true' | 'false')
    | name=ID call=arguments?
    | open='(' items+=expr (',' items+=expr)* close=')'
    | open='[' (items+=expr ((',' items+=expr)+ | clauses+=clause+)?)? close=']'
    | open=MAP_OPEN
      (items+=expr ':' items+=expr ((',' items+=expr ':' items+=expr)+ | clauses+=clause+)?)?
      close=MAP_CLOSE
    )
    suffixes+=suffix*
  ;

suffix : '.' name=ID call=arguments? | '[' index=expr ']' ;

clause : 'for' pattern 'in' value=expr | 'if' value=expr ;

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
