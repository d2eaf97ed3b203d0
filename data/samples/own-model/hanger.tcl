# A load hangs from three steel bars, for OpenSees, in N and m. The middle bar is 2 m long and the others lean at 45
# degrees. The middle one yields first. The hanger collapses at fy A (1 + sqrt 2), and the analysis then breaks off.
model basic -ndm 2 -ndf 2
node 1 -2.0 2.0
node 2 0.0 2.0
node 3 2.0 2.0
node 4 0.0 0.0

set modulus 2.05e11
uniaxialMaterial ElasticPP 1 $modulus [expr {{fy}} / $modulus]
foreach support {1 2 3} {
    fix $support 1 1
    element truss $support $support 4 {{A}} 1
}
pattern Plain 1 Linear {
    load 4 0.0 -{{P}}
}
recorder Node -file hook.out -time -node 4 -dof 2 disp

system BandGeneral
numberer Plain
constraints Plain
test NormDispIncr 1e-10 20
algorithm Newton
integrator LoadControl 0.05
analysis Static
analyze 20
wipe
