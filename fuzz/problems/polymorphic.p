tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
tff(t5,type,box:$tType>$tType). tff(t6,type,e:!>[A:$tType]:(A>$o)).
tff(all,axiom,![A:$tType,X:box(A)]: e(box(A),X)).
tff(g,conjecture,![B:$tType]: ?[X:box(B)]: e(box(B),X)).
