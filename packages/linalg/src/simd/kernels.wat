;; Column arithmetic on two observations at a time. `npm run assemble` in this package writes binary.ts from this file.
;; A column is the address of its first value, and `bytes` is a positive multiple of 16 unless it says otherwise.
(module
  (import "linalg" "memory" (memory 1))

  ;; out = f · a · b
  (func (export "setProduct") (param $bytes i32) (param $out i32) (param $a i32) (param $b i32) (param $f f64)
    (local $t i32) (local $factor v128)
    (local.set $factor (f64x2.splat (local.get $f)))
    (loop $next
      (v128.store (i32.add (local.get $out) (local.get $t))
        (f64x2.mul
          (f64x2.mul (local.get $factor) (v128.load (i32.add (local.get $a) (local.get $t))))
          (v128.load (i32.add (local.get $b) (local.get $t)))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes)))))

  ;; out += f · a · b
  (func (export "addProduct") (param $bytes i32) (param $out i32) (param $a i32) (param $b i32) (param $f f64)
    (local $t i32) (local $at i32) (local $factor v128)
    (local.set $factor (f64x2.splat (local.get $f)))
    (loop $next
      (v128.store (local.tee $at (i32.add (local.get $out) (local.get $t)))
        (f64x2.add
          (v128.load (local.get $at))
          (f64x2.mul
            (f64x2.mul (local.get $factor) (v128.load (i32.add (local.get $a) (local.get $t))))
            (v128.load (i32.add (local.get $b) (local.get $t))))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes)))))

  ;; out += f · a + g · b
  (func (export "addTwo") (param $bytes i32) (param $out i32) (param $a i32) (param $b i32) (param $f f64) (param $g f64)
    (local $t i32) (local $at i32) (local $first v128) (local $second v128)
    (local.set $first (f64x2.splat (local.get $f)))
    (local.set $second (f64x2.splat (local.get $g)))
    (loop $next
      (v128.store (local.tee $at (i32.add (local.get $out) (local.get $t)))
        (f64x2.add
          (v128.load (local.get $at))
          (f64x2.add
            (f64x2.mul (local.get $first) (v128.load (i32.add (local.get $a) (local.get $t))))
            (f64x2.mul (local.get $second) (v128.load (i32.add (local.get $b) (local.get $t)))))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes)))))

  ;; out += f · a
  (func (export "addMultiple") (param $bytes i32) (param $out i32) (param $a i32) (param $f f64)
    (local $t i32) (local $at i32) (local $factor v128)
    (local.set $factor (f64x2.splat (local.get $f)))
    (loop $next
      (v128.store (local.tee $at (i32.add (local.get $out) (local.get $t)))
        (f64x2.add
          (v128.load (local.get $at))
          (f64x2.mul (local.get $factor) (v128.load (i32.add (local.get $a) (local.get $t))))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes)))))

  ;; out = f where a > 0, g where a < 0, and otherwise 0
  (func (export "setBySign") (param $bytes i32) (param $out i32) (param $a i32) (param $f f64) (param $g f64)
    (local $t i32) (local $x v128) (local $zero v128) (local $above v128) (local $below v128)
    (local.set $above (f64x2.splat (local.get $f)))
    (local.set $below (f64x2.splat (local.get $g)))
    (loop $next
      (local.set $x (v128.load (i32.add (local.get $a) (local.get $t))))
      (v128.store (i32.add (local.get $out) (local.get $t))
        (v128.or
          (v128.and (local.get $above) (f64x2.gt (local.get $x) (local.get $zero)))
          (v128.and (local.get $below) (f64x2.lt (local.get $x) (local.get $zero)))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes)))))

  ;; Four recursions x_t = direct_t + tiny + far_t · x_{t−2} + near_t · x_{t−1} from 0, one observation at a time:
  ;; a and b in the two lanes of one vector, c and d in those of another. `bytes` is a positive multiple of 8.
  (func (export "carryFour") (param $bytes i32)
    (param $a i32) (param $b i32) (param $c i32) (param $d i32)
    (param $p i32) (param $q i32) (param $r i32) (param $s i32)
    (param $near i32) (param $far i32) (param $tiny f64)
    (local $t i32) (local $least v128) (local $one v128) (local $two v128) (local $x v128)
    (local $ab1 v128) (local $ab2 v128) (local $cd1 v128) (local $cd2 v128)
    (local.set $least (f64x2.splat (local.get $tiny)))
    (loop $next
      (local.set $one (v128.load64_splat (i32.add (local.get $near) (local.get $t))))
      (local.set $two (v128.load64_splat (i32.add (local.get $far) (local.get $t))))
      (local.set $x
        (v128.load64_lane 1 (i32.add (local.get $q) (local.get $t))
          (v128.load64_zero (i32.add (local.get $p) (local.get $t)))))
      (local.set $x (f64x2.add (f64x2.add (local.get $x) (local.get $least)) (f64x2.mul (local.get $two) (local.get $ab2))))
      (local.set $ab2 (local.get $ab1))
      (local.set $ab1 (f64x2.add (local.get $x) (f64x2.mul (local.get $one) (local.get $ab1))))
      (v128.store64_lane 0 (i32.add (local.get $a) (local.get $t)) (local.get $ab1))
      (v128.store64_lane 1 (i32.add (local.get $b) (local.get $t)) (local.get $ab1))
      (local.set $x
        (v128.load64_lane 1 (i32.add (local.get $s) (local.get $t))
          (v128.load64_zero (i32.add (local.get $r) (local.get $t)))))
      (local.set $x (f64x2.add (f64x2.add (local.get $x) (local.get $least)) (f64x2.mul (local.get $two) (local.get $cd2))))
      (local.set $cd2 (local.get $cd1))
      (local.set $cd1 (f64x2.add (local.get $x) (f64x2.mul (local.get $one) (local.get $cd1))))
      (v128.store64_lane 0 (i32.add (local.get $c) (local.get $t)) (local.get $cd1))
      (v128.store64_lane 1 (i32.add (local.get $d) (local.get $t)) (local.get $cd1))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 8))) (local.get $bytes)))))

  ;; The nine sums of products between the columns a, b, c and p, q, r. They go to the start of the memory, each as two
  ;; partial sums.
  (func (export "nineProducts") (param $bytes i32)
    (param $a i32) (param $b i32) (param $c i32) (param $p i32) (param $q i32) (param $r i32)
    (local $t i32) (local $x v128) (local $u v128) (local $v v128) (local $w v128)
    (local $ap v128) (local $aq v128) (local $ar v128)
    (local $bp v128) (local $bq v128) (local $br v128)
    (local $cp v128) (local $cq v128) (local $cr v128)
    (loop $next
      (local.set $u (v128.load (i32.add (local.get $p) (local.get $t))))
      (local.set $v (v128.load (i32.add (local.get $q) (local.get $t))))
      (local.set $w (v128.load (i32.add (local.get $r) (local.get $t))))
      (local.set $x (v128.load (i32.add (local.get $a) (local.get $t))))
      (local.set $ap (f64x2.add (local.get $ap) (f64x2.mul (local.get $x) (local.get $u))))
      (local.set $aq (f64x2.add (local.get $aq) (f64x2.mul (local.get $x) (local.get $v))))
      (local.set $ar (f64x2.add (local.get $ar) (f64x2.mul (local.get $x) (local.get $w))))
      (local.set $x (v128.load (i32.add (local.get $b) (local.get $t))))
      (local.set $bp (f64x2.add (local.get $bp) (f64x2.mul (local.get $x) (local.get $u))))
      (local.set $bq (f64x2.add (local.get $bq) (f64x2.mul (local.get $x) (local.get $v))))
      (local.set $br (f64x2.add (local.get $br) (f64x2.mul (local.get $x) (local.get $w))))
      (local.set $x (v128.load (i32.add (local.get $c) (local.get $t))))
      (local.set $cp (f64x2.add (local.get $cp) (f64x2.mul (local.get $x) (local.get $u))))
      (local.set $cq (f64x2.add (local.get $cq) (f64x2.mul (local.get $x) (local.get $v))))
      (local.set $cr (f64x2.add (local.get $cr) (f64x2.mul (local.get $x) (local.get $w))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes))))
    (v128.store (i32.const 0) (local.get $ap))
    (v128.store (i32.const 16) (local.get $aq))
    (v128.store (i32.const 32) (local.get $ar))
    (v128.store (i32.const 48) (local.get $bp))
    (v128.store (i32.const 64) (local.get $bq))
    (v128.store (i32.const 80) (local.get $br))
    (v128.store (i32.const 96) (local.get $cp))
    (v128.store (i32.const 112) (local.get $cq))
    (v128.store (i32.const 128) (local.get $cr)))

  ;; The first three of those.
  (func (export "threeProducts") (param $bytes i32) (param $a i32) (param $p i32) (param $q i32) (param $r i32)
    (local $t i32) (local $x v128) (local $ap v128) (local $aq v128) (local $ar v128)
    (loop $next
      (local.set $x (v128.load (i32.add (local.get $a) (local.get $t))))
      (local.set $ap (f64x2.add (local.get $ap) (f64x2.mul (local.get $x) (v128.load (i32.add (local.get $p) (local.get $t))))))
      (local.set $aq (f64x2.add (local.get $aq) (f64x2.mul (local.get $x) (v128.load (i32.add (local.get $q) (local.get $t))))))
      (local.set $ar (f64x2.add (local.get $ar) (f64x2.mul (local.get $x) (v128.load (i32.add (local.get $r) (local.get $t))))))
      (br_if $next (i32.lt_u (local.tee $t (i32.add (local.get $t) (i32.const 16))) (local.get $bytes))))
    (v128.store (i32.const 0) (local.get $ap))
    (v128.store (i32.const 16) (local.get $aq))
    (v128.store (i32.const 32) (local.get $ar))))
