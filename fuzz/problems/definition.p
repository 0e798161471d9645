tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
thf(t5,type,k:$i>$i). thf(k,definition,k = (^[X:$i]: (f @ X))).
thf(g,conjecture,![P:($i>$i)>$o]: ((P @ k) => (P @ f))).
