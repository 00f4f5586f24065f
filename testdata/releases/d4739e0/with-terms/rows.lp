Subject To
 one_more: y_2 + y_3 <= 1
End
