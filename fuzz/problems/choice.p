tff(t1,type,a:$i). tff(t2,type,q:$o). tff(t3,type,p:$i>$o). tff(t4,type,f:$i>$i).
thf(g,conjecture,(?? @ p) => (p @ (@+[X:$i]: (p @ X)))).
