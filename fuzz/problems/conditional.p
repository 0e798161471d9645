tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
tff(g,conjecture,![X:$int]: $lesseq(0,$ite($less(X,0),$uminus(X),X))).
