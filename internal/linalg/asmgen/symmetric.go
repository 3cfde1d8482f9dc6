package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // lets the code read as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // lets the code read as assembly
	"github.com/mmcloughlin/avo/reg"
)

const square = strip * strip

func indexed(base, index reg.Register, element int) Mem {
	return Mem{Base: base, Index: index, Scale: word, Disp: element * word}
}

// blockRows emits a loop over the rows of squares, with i the first row of each.
func blockRows(n reg.Register, body func(i reg.Register)) {
	i := GP64()
	XORQ(i, i)
	Label("rows")
	body(i)
	ADDQ(U8(strip), i)
	CMPQ(i, n)
	JL(LabelRef("rows"))
}

// symMul reads each square once, for both of the triangles that it stands for.
func (s isa) symMul() {
	s.begin("symMul", "func(y, a, x []float64)")
	y, a, x := pointer("y"), pointer("a"), pointer("x")
	blockRows(length("x"), func(i reg.Register) {
		sums, j := s.zeros(strip), GP64()
		XORQ(j, j)
		Label("squares")
		CMPQ(j, i)
		JGE(LabelRef("diagonal"))
		for c := 0; c < strip; c += s.lanes {
			xj, yj := s.load(indexed(x, j, c)), s.load(indexed(y, j, c))
			for r, sum := range sums {
				row := s.load(at(a, r*strip+c))
				VFMADD231PD(row, xj, sum)
				VFMADD231PD(row, s.broadcast(indexed(x, i, r)), yj)
			}
			VMOVUPD(yj, indexed(y, j, c))
		}
		advance(a, square)
		ADDQ(U8(strip), j)
		JMP(LabelRef("squares"))

		Label("diagonal")
		for c := 0; c < strip; c += s.lanes {
			xi := s.load(indexed(x, i, c))
			for r, sum := range sums {
				VFMADD231PD(at(a, r*strip+c), xi, sum)
			}
		}
		advance(a, square)
		for r := 0; r < strip; r += 4 {
			VMOVUPD(s.totals(sums[r:r+4]), indexed(y, i, r))
		}
	})
	end()
}

// totals returns the sums of the lanes of four vectors.
func (s isa) totals(vs []reg.VecVirtual) reg.VecVirtual {
	var pairs [2]reg.VecVirtual
	for p := range pairs {
		a, b, low := vs[2*p], vs[2*p+1], s.vec()
		VUNPCKLPD(b, a, low)
		VUNPCKHPD(b, a, a)
		VADDPD(low, a, a)
		if pairs[p] = a; s.lanes == 8 {
			pairs[p] = YMM()
			VEXTRACTF64X4(U8(1), a, pairs[p])
			VADDPD(a.AsY(), pairs[p], pairs[p])
		}
	}
	low, high := YMM(), YMM()
	if s.lanes == 8 {
		VSHUFF64X2(U8(0), pairs[1], pairs[0], low)
		VSHUFF64X2(U8(3), pairs[1], pairs[0], high)
	} else {
		VPERM2F128(U8(0x20), pairs[1], pairs[0], low)
		VPERM2F128(U8(0x31), pairs[1], pairs[0], high)
	}
	VADDPD(low, high, low)
	return low
}

func (s isa) symUpdate() {
	s.begin("symUpdate", "func(a, u, v []float64)")
	a, u, v := pointer("a"), pointer("u"), pointer("v")
	blockRows(length("u"), func(i reg.Register) {
		j := GP64()
		XORQ(j, j)
		Label("squares")
		for c := 0; c < strip; c += s.lanes {
			uj, vj := s.load(indexed(u, j, c)), s.load(indexed(v, j, c))
			for r := range strip {
				row := s.load(at(a, r*strip+c))
				VFMADD231PD(s.broadcast(indexed(u, i, r)), uj, row)
				VFNMADD231PD(s.broadcast(indexed(v, i, r)), vj, row)
				VMOVUPD(row, at(a, r*strip+c))
			}
		}
		advance(a, square)
		ADDQ(U8(strip), j)
		CMPQ(j, i)
		JLE(LabelRef("squares"))
	})
	end()
}

func (s isa) blend() {
	s.begin("blend", "func(a, b []float64, s, t float64)")
	a, b := pointer("a"), pointer("b")
	first, second := s.broadcast(Load(Param("s"), XMM())), s.broadcast(Load(Param("t"), XMM()))
	repeat("square", length("a"), square, func() {
		for c := 0; c < square; c += s.lanes {
			v := s.vec()
			VMULPD(at(a, c), first, v)
			VFMADD231PD(at(b, c), second, v)
			VMOVUPD(v, at(a, c))
		}
		advance(a, square)
		advance(b, square)
	})
	end()
}
