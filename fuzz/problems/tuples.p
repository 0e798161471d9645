tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
tff(g,conjecture,![T:[$i,$o]]: $let([x:$i,y:$o], [x,y] := T, [x,y] = T)).
