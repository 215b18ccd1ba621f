<?xml version="1.0" encoding="UTF-8"?>
<xml>
  <Geometry type="TensorNurbs2" id="7">
    <Basis type="TensorNurbsBasis2">
      <Basis type="TensorBSplineBasis2">
        <Basis type="BSplineBasis"><KnotVector degree="1" mode="uniform" csize="2"/></Basis>
        <Basis type="BSplineBasis"><KnotVector degree="2">0 0 0 1/2 1/2 1/2</KnotVector></Basis>
      </Basis>
      <weights format="B64Float64">AAAAAAAA8D8AAAAAAADwP807f2aeoOY/zTt/Zp6g5j8AAAAAAADwPwAAAAAAAPA/</weights>
    </Basis>
    <coefs geoDim="3">1 0 5  2 0 5  1 1 5  2 2 5  0 1 5  0 2 5</coefs>
  </Geometry>
  <MultiPatch parDim="2"><patches type="id_index">7</patches></MultiPatch>
</xml>
