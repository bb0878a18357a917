var C (units='kroner') Y (units='kroner');
varexo G R;
parameters drift impact pull rate;

model;
[name='consumption']
diff(log(C)) = drift + impact*diff(log(Y)) + pull*log(C(-4)/Y(-4)) + rate*R;

[name='output', kind='identity']
Y = C + G;
end;
