title: JCSS targets by cost and consequence, with partial factors by the design value method
extends: iso13822
options:
  verification: {means: verification, choices: [ultimate, serviceability], default: ultimate}
  consequence: {means: consequence of failure, choices: [minor, moderate, large], when: {verification: ultimate}}
  reversible: {means: reversible, choices: [false], default: false, when: {verification: serviceability}}
  inspectable: {means: inspectable, choices: [true, false], when: {verification: []}}
  cost: {means: cost of a safety measure, choices: [large, normal, small]}

tables:
  targets:
    title: Target reliability index for one year, ultimate limit states
    source: &code {document: JCSS Probabilistic Model Code, clause: Part 1, status: secondary,
                   read_in: "its online working copy, and Sakka, Assakkaf and Qazweeni (2018), Table 12"}
    by: [cost, consequence]
    columns: {beta_u: target for 1 year}
    values:
      large: {minor: 3.1, moderate: 3.3, large: 3.7}
      normal: {minor: 3.7, moderate: 4.2, large: 4.4}
      small: {minor: 4.2, moderate: 4.4, large: 4.7}
  service-targets:
    title: Target reliability index for one year, irreversible serviceability
    source: {<<: *code, read_in: its online working copy}
    by: [cost]
    columns: {beta_s: target for 1 year}
    values: {large: 1.3, normal: 1.7, small: 2.3}

reference_period: 1 year
targets:
  - {period: 1 year, beta: beta_u, when: {verification: ultimate}}
  - {period: 1 year, beta: beta_s, when: {verification: serviceability}}

example:
  options: {consequence: moderate, cost: normal}
  variable: {type: imposed}
