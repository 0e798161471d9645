tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
tff(g,conjecture,![X:$int]: ($less(0,X) => $less(1,$product(X,X)))).
