tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
tff(t5,type,h:$o>$o). tff(g,conjecture,h(q & p(a)) => h(p(a) & q)).
