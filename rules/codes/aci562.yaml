title: ACI 562, assessment, with the load combinations of ACI 318-14
extends: aci318-14
options:
  verified: {means: dimensions and materials verified, choices: [true, false]}

tables:
  phi:
    title: Strength reduction factors for assessment
    source: {document: ACI 562, status: unconfirmed,
             note: "The combinations for a member without its external reinforcement are left out, as sources disagree."}
    by: [verified]
    columns: {phi_t: tension-controlled, phi_c: "compression-controlled, tied", phi_v: shear}
    values: {true: [1.0, 0.8, 0.8], false: [0.90, 0.65, 0.75]}

example:
  options: {verified: true}
  variable: {type: imposed}
